using System.Numerics.Tensors;
using HeartSynth.Neural.Training;
using HeartSynth.Signals;
using MathNet.Numerics.Distributions;

namespace HeartSynth.Neural.Segmenting;

/// <summary>One channel with its reference states, clean and under the white noise of Escobar 2.4.6.</summary>
internal sealed class SegmenterExample
{
    private static readonly double[] ThesisSnrsDb = [5, 1, 0, -1];

    private readonly Func<float[][]>[] _versions;

    private SegmenterExample(float[] samples, HeartState[] states, SegmenterArchitecture design, Preset preset, int seed)
    {
        States = states;
        FirstFrame = Array.FindIndex(states, state => state != HeartState.Unannotated);
        EndFrame = Array.FindLastIndex(states, state => state != HeartState.Unannotated) + 1;
        double[] snrsDb = preset == Preset.Paper ? ThesisSnrsDb : [double.Lerp(-1, 15, new Random(seed).NextDouble())];
        _versions = [.. snrsDb.Prepend(double.PositiveInfinity).Select((snrDb, version) =>
        {
            float[][] Compute() => SegmenterFrames.Of(WithNoise(samples, snrDb, new Random(Seeds.Mix(seed, version))), design);

            // At the paper's rate the envelopes of a corpus would fill 12 GB, and cost little beside its network.
            return preset == Preset.Paper ? Compute : Kept(Compute());
        })];
    }

    /// <summary>One for each frame.</summary>
    public HeartState[] States { get; }

    /// <summary>Where the annotated part begins.</summary>
    public int FirstFrame { get; }

    public int EndFrame { get; }

    /// <summary>An example for each microphone of a recording at 1 kHz; none if its annotator marked nothing.</summary>
    public static SegmenterExample[] Of(ManifestRow row, Recording recording, SegmenterArchitecture design, Preset preset, int seed)
    {
        var states = new HeartState[(recording.SampleCount + design.FrameMs - 1) / design.FrameMs];
        foreach (Segment segment in Segments.Read(row.SegmentsPath!))
        {
            states.AsSpan(Frame(segment.StartSeconds)..Frame(segment.EndSeconds)).Fill(segment.State);
        }

        return states.All(state => state == HeartState.Unannotated)
            ? []
            : [.. recording.Sounds.Select(sound => new SegmenterExample(sound.Samples, states, design, preset, Seeds.Mix(seed, row.Name)))];

        int Frame(double seconds) => Math.Min(states.Length, (int)Math.Round(seconds * 1000 / design.FrameMs));
    }

    /// <summary>Equations 2.11 to 2.13.</summary>
    internal static float[] WithNoise(float[] samples, double snrDb, Random random)
    {
        if (double.IsPositiveInfinity(snrDb))
        {
            return samples;
        }

        var noise = new double[samples.Length];
        Normal.Samples(random, noise, 0, TensorPrimitives.StdDev<float>(samples) * Math.Pow(10, -snrDb / 20));
        return [.. samples.Select((sample, n) => sample + (float)noise[n])];
    }

    /// <summary>The clean frames or a noisy version, as [channel][frame].</summary>
    public float[][] Draw(Random random) => _versions[random.Next(_versions.Length)]();

    private static Func<float[][]> Kept(float[][] frames) => () => frames;
}
