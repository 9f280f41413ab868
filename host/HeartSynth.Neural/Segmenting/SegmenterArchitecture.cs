using System.Text.Json.Serialization;
using HeartSynth.Neural.Training;

namespace HeartSynth.Neural.Segmenting;

/// <summary>What the segmenter can listen to. All but the last are from Escobar 2.4.2.</summary>
internal enum SegmenterInput
{
    Raw,
    Homomorphic,
    Hilbert,
    ModifiedHilbert,
    Wavelet,
    MultiScaleProduct,
    BandEnergy,
    FractalDimension,
    SpectralTracking,

    /// <summary>Six bands up to 400 Hz. The thesis's envelopes stop at 180 Hz, and so miss much of what tells S2 from S1.</summary>
    Bands,
}

internal sealed record SegmenterArchitecture
{
    public const string Model = "segmenter";

    public required IReadOnlyList<SegmenterInput> Inputs { get; init; }

    /// <summary>The network's time step, a divisor of 20.</summary>
    public required int FrameMs { get; init; }

    /// <summary>
    /// Envelopes as logarithms about their median, which one loud knock cannot flatten; or else from 0 to 1 (equation 2.6).
    /// </summary>
    public required bool LogLevels { get; init; }

    /// <summary>The number of convolutions in each block of the encoder. The decoder mirrors it.</summary>
    public required IReadOnlyList<int> Blocks { get; init; }

    public required int Filters { get; init; }

    public required int KernelFrames { get; init; }

    /// <summary>Adds each encoder block's output to the decoder's input of the same rate.</summary>
    public required bool Skips { get; init; }

    /// <summary>3: S1, S2 and neither. 4: systole and diastole told apart by the network.</summary>
    public required int Classes { get; init; }

    /// <summary>The length of a training window: a multiple of <see cref="StrideFrames"/>.</summary>
    public required int WindowFrames { get; init; }

    /// <summary>The rate of the deepest block, which lengths must be multiples of.</summary>
    [JsonIgnore]
    public int StrideFrames => 1 << Blocks.Count;

    [JsonIgnore]
    public int Channels => Inputs.Sum(input => input switch
    {
        SegmenterInput.Raw => FrameMs,
        SegmenterInput.SpectralTracking => Envelopes.TrackedHz.Length,
        SegmenterInput.Bands => Envelopes.BandEdgesHz.Length - 1,
        _ => 1,
    });

    /// <summary>False for numbers that no run could have written.</summary>
    [JsonIgnore]
    public bool IsSound => Inputs.Count is > 0 and <= 32 && FrameMs > 0 && SemiMarkovDecoder.FrameMs % FrameMs == 0 && Classes is 3 or 4
        && Blocks.Count is > 0 and <= 10 && Blocks.All(count => count is > 0 and <= 8) && Filters is > 0 and <= 256
        && KernelFrames is > 0 and <= 512 && WindowFrames is > 0 and <= 1 << 16 && WindowFrames % StrideFrames == 0;

    public static SegmenterArchitecture Of(Preset preset) => preset == Preset.Paper
        ? new()
        {
            Inputs = [.. Enum.GetValues<SegmenterInput>().Except([SegmenterInput.Bands])],
            FrameMs = 1,
            LogLevels = false,
            Blocks = [2, 2, 3, 3],
            Filters = 15,
            KernelFrames = 150,
            Skips = false,
            Classes = 3,
            WindowFrames = 16384,
        }
        : new()
        {
            Inputs = [.. Enum.GetValues<SegmenterInput>().Except([SegmenterInput.Raw])],
            FrameMs = 20,
            LogLevels = true,
            Blocks = [2, 2, 2, 2, 2],
            Filters = 32,
            KernelFrames = 5,
            Skips = true,
            Classes = 4,
            WindowFrames = 384,
        };
}
