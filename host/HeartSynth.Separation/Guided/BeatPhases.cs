using HeartSynth.Separation.Beats;
using HeartSynth.Separation.Factorisation;
using HeartSynth.Signals;
using MathNet.Numerics;

namespace HeartSynth.Separation.Guided;

/// <summary>Cuts every beat into the same 14 phases, the quarters of S1 and S2 and the thirds of systole and diastole.</summary>
internal sealed class BeatPhases
{
    public const int Count = 14;

    /// <summary>The first phase of S1, systole, S2 and diastole, and the end.</summary>
    private static readonly int[] Firsts = [0, 4, 7, 11, Count];

    /// <summary>The share of a window's energy that lies before each of its samples.</summary>
    private static readonly float[] EnergyBefore = CumulativeEnergy();

    public BeatPhases(BeatMap beats, int frameCount)
    {
        Shares = new Matrix(Count, frameCount);
        foreach (Stretch stretch in beats.Stretches)
        {
            int first = Firsts[stretch.State - HeartState.S1];
            int count = Firsts[stretch.State - HeartState.S1 + 1] - first;
            for (int part = 0; part < count; part++)
            {
                int start = stretch.Start + (stretch.Length * part / count);
                Spread(Shares[first + part], start, stretch.Start + (stretch.Length * (part + 1) / count));
            }
        }

        Known = new float[frameCount];
        InSound = new float[frameCount];
        List<int>[] frames = [.. Enumerable.Range(0, Count).Select(_ => new List<int>())];
        for (int frame = 0; frame < frameCount; frame++)
        {
            int main = 0;
            for (int phase = 0; phase < Count; phase++)
            {
                Known[frame] += Shares[phase, frame];
                InSound[frame] += IsSound(phase) ? Shares[phase, frame] : 0;
                main = Shares[phase, frame] > Shares[main, frame] ? phase : main;
            }

            if (Known[frame] >= 0.5f)
            {
                frames[main].Add(frame);
            }
        }

        FramesOf = [.. frames.Select(list => list.ToArray())];
    }

    /// <summary>For each phase and frame, the share of the frame's window energy that lies in that phase.</summary>
    public Matrix Shares { get; }

    /// <summary>For each frame, its share in any phase.</summary>
    public float[] Known { get; }

    /// <summary>For each frame, its share in S1 or S2.</summary>
    public float[] InSound { get; }

    /// <summary>For each phase, the frames that lie more in it than in any other.</summary>
    public int[][] FramesOf { get; }

    public static bool IsSound(int phase) => phase < Firsts[1] || (phase >= Firsts[2] && phase < Firsts[3]);

    private static void Spread(Span<float> shares, int start, int end)
    {
        const int Half = Frames.WindowSamples / 2;
        int last = Math.Min(shares.Length - 1, (end + Half) / Frames.HopSamples);
        for (int frame = Math.Max(0, (start - Half) / Frames.HopSamples); frame <= last; frame++)
        {
            int origin = (frame * Frames.HopSamples) - Half;
            shares[frame] += EnergyBefore[Math.Clamp(end - origin, 0, 2 * Half)] - EnergyBefore[Math.Clamp(start - origin, 0, 2 * Half)];
        }
    }

    private static float[] CumulativeEnergy()
    {
        double[] energies = [.. Window.HannPeriodic(Frames.WindowSamples).Select(weight => weight * weight)];
        return [.. Enumerable.Range(0, energies.Length + 1).Select(count => (float)(energies.Take(count).Sum() / energies.Sum()))];
    }
}
