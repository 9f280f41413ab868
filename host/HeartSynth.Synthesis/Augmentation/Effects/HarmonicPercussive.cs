using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Synthesis.Augmentation.Effects;

/// <summary>
/// Abbott's equations 3 to 11. Medians along time and along frequency split the spectrogram into steady and brief parts, each of those
/// is split again, and the four are summed with random weights; then once more, faintly. All the masks are of one spectrogram, so they
/// fold into one gain for each cell and one inverse transform. One instance is one draw, which every microphone shares.
/// </summary>
internal sealed class HarmonicPercussive
{
    /// <summary>The rate of the paper's recordings, to which its windows belong.</summary>
    private const int RateHz = 2000;

    /// <summary>The spectrogram takes up to 4 MB for each second, so a long recording goes through in pieces of 33 s.</summary>
    private const int PieceSamples = 1 << 16;

    private const int MaxReach = 30;

    private readonly int _windowSamples;
    private readonly int _hopSamples;
    private readonly Round[] _rounds;
    private float[][] _scratch = [];

    public HarmonicPercussive(Dice dice)
    {
        _windowSamples = 512 << (int)dice.Uniform(0, 3);
        _hopSamples = 16 << (int)dice.Uniform(0, 4);
        _rounds = [DrawRound(1), DrawRound(dice.Uniform(0.01, 0.05))];

        Round DrawRound(double scale) =>
            new(DrawSplit(2), DrawSplit(4), DrawSplit(4), [.. Enumerable.Range(0, 4).Select(_ => (float)(scale * dice.Uniform(0.01, 10)))]);

        Split DrawSplit(double maxMargin) => new(
            (float)dice.Uniform(1, maxMargin), (float)dice.Uniform(1, maxMargin), DrawReach(), DrawReach());

        int DrawReach() => (int)dice.Uniform(5, MaxReach + 1);
    }

    /// <summary>The remix keeps the sound's energy. What lies above 1 kHz is left as it was.</summary>
    public void Apply(IEnumerable<Track> tracks, int rateHz, double share)
    {
        foreach (Track track in tracks)
        {
            float[] sound = Resampler.Resample(track.Samples, rateHz, RateHz);
            float[] change = Remix(sound);
            if (TensorPrimitives.Norm(change) is > 0 and var level)
            {
                TensorPrimitives.Multiply(change, TensorPrimitives.Norm(sound) / level, change);
                TensorPrimitives.Subtract(change, sound, change);
                Span<float> atOwnRate = Resampler.Resample(change, RateHz, rateHz).AsSpan(0, track.Samples.Length);
                TensorPrimitives.MultiplyAdd(atOwnRate, (float)share, track.Samples, track.Samples);
            }
        }
    }

    private float[] Remix(float[] sound)
    {
        // Nothing further away can reach a sample through two medians and two windows, so the pieces join without a seam.
        int margin = (2 * MaxReach * _hopSamples) + _windowSamples;
        var remix = new float[sound.Length];
        for (int start = 0; start < sound.Length; start += PieceSamples)
        {
            int end = Math.Min(sound.Length, start + PieceSamples);
            int from = Math.Max(0, start - margin);
            float[] piece = sound[from..Math.Min(sound.Length, end + margin)];
            Array.Resize(ref piece, Math.Max(piece.Length, _windowSamples * 8));
            var spectrum = new ShortTimeSpectrum(piece, _windowSamples, _hopSamples);
            spectrum.Invert(Gains(spectrum)).AsSpan(start - from, end - start).CopyTo(remix.AsSpan(start));
        }

        return remix;
    }

    private float[] Gains(ShortTimeSpectrum spectrum)
    {
        float[] whole = spectrum.Magnitudes();
        if (_scratch is not [var first, ..] || first.Length != whole.Length)
        {
            _scratch = [.. Enumerable.Range(0, 5).Select(_ => GC.AllocateUninitializedArray<float>(whole.Length))];
        }

        (float[] steady, float[] brief, float[] turned) = (_scratch[0], _scratch[1], _scratch[2]);
        (float[] alongTime, float[] alongFrequency) = (_scratch[3], _scratch[4]);
        var gains = new float[whole.Length];
        foreach (Round round in _rounds)
        {
            Divide(whole, round.First, steady, brief);
            AddGains(steady, round.OfSteady, round.Weights[0], round.Weights[1]);
            AddGains(brief, round.OfBrief, round.Weights[2], round.Weights[3]);
        }

        return gains;

        void AddGains(float[] part, Split split, float steadyWeight, float briefWeight)
        {
            Divide(part, split, alongTime, alongFrequency);
            AddWhereKept(alongTime, steadyWeight, gains);
            AddWhereKept(alongFrequency, briefWeight, gains);
        }

        void Divide(float[] part, Split split, float[] steadyPart, float[] briefPart)
        {
            SlidingMedian.Transpose(part, spectrum.FrameCount, turned);
            SlidingMedian.DownColumns(turned, spectrum.BinCount, split.FrameReach, alongFrequency);
            SlidingMedian.Transpose(alongFrequency, spectrum.BinCount, alongTime);
            SlidingMedian.DownColumns(part, spectrum.FrameCount, split.BinReach, alongFrequency);
            split.Keep(part, alongTime, alongFrequency, steadyPart, briefPart);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddWhereKept(ReadOnlySpan<float> part, float weight, Span<float> gains)
    {
        int i = 0;
        for (; i <= part.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector<int> kept = Vector.GreaterThan(new Vector<float>(part[i..]), Vector<float>.Zero);
            Vector<float> added = Vector.ConditionalSelect(kept, new Vector<float>(weight), Vector<float>.Zero);
            (new Vector<float>(gains[i..]) + added).CopyTo(gains[i..]);
        }

        for (; i < part.Length; i++)
        {
            gains[i] += part[i] > 0 ? weight : 0;
        }
    }

    /// <param name="First">Splits the whole.</param>
    /// <param name="OfSteady">Splits its steady part.</param>
    /// <param name="OfBrief">Splits its brief part.</param>
    /// <param name="Weights">Of the steady and the brief part of each.</param>
    private sealed record Round(Split First, Split OfSteady, Split OfBrief, float[] Weights);

    /// <summary>The paper's λh, λp, ℓh and ℓp.</summary>
    private sealed record Split(float SteadyMargin, float BriefMargin, int FrameReach, int BinReach)
    {
        /// <summary>Equations 6 to 9. A cell that is clearly neither is dropped. The outputs may be the medians' own arrays.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Keep(float[] part, float[] alongTime, float[] alongFrequency, float[] steady, float[] brief)
        {
            int i = 0;
            for (; i <= part.Length - Vector<float>.Count; i += Vector<float>.Count)
            {
                (Vector<float> cell, Vector<float> time, Vector<float> frequency) =
                    (new(part, i), new(alongTime, i), new(alongFrequency, i));
                Vector.ConditionalSelect(Vector.GreaterThan(time, frequency * SteadyMargin), cell, Vector<float>.Zero).CopyTo(steady, i);
                Vector.ConditionalSelect(Vector.GreaterThan(frequency, time * BriefMargin), cell, Vector<float>.Zero).CopyTo(brief, i);
            }

            for (; i < part.Length; i++)
            {
                (float time, float frequency) = (alongTime[i], alongFrequency[i]);
                (steady[i], brief[i]) = (time > frequency * SteadyMargin ? part[i] : 0, frequency > time * BriefMargin ? part[i] : 0);
            }
        }
    }
}
