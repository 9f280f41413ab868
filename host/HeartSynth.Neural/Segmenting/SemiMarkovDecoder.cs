using System.Numerics.Tensors;
using HeartSynth.Signals;

namespace HeartSynth.Neural.Segmenting;

/// <summary>
/// Springer's duration-dependent Viterbi over the network's posteriors, for each of the three likeliest cycle lengths. Durations have
/// heavy tails, so that a pause or an early beat that the network hears plainly is followed and not smoothed away.
/// </summary>
internal static class SemiMarkovDecoder
{
    public const int FrameMs = 20;

    /// <summary>Neighbouring frames are far from independent, so each counts for less than a whole observation.</summary>
    private const double EmissionWeight = 0.4;

    private const int Hypotheses = 3;
    private const int ShortestCycleFrames = 60_000 / 220 / FrameMs;
    private const int LongestCycleFrames = 60_000 / 30 / FrameMs;
    private const int States = Posteriors.States;

    public static List<Segment> Decode(Posteriors fine)
    {
        Posteriors posteriors = fine.At(FrameMs);
        double[][] evidence = [.. posteriors.Of.Select(RunningLogSum)];
        float[][] centred = [.. posteriors.Of.Select(Centred)];
        HeartState[] best = CycleLengths(centred)
            .Select(cycle => Viterbi(evidence, Durations(cycle, SystolicInterval(centred, cycle))))
            .MaxBy(result => result.Score).Path;
        return posteriors.ToSegments(best);
    }

    private static double[] RunningLogSum(float[] probabilities)
    {
        var sums = new double[probabilities.Length + 1];
        for (int frame = 0; frame < probabilities.Length; frame++)
        {
            sums[frame + 1] = sums[frame] + (EmissionWeight * Math.Log(probabilities[frame] + 1e-4));
        }

        return sums;
    }

    private static float[] Centred(float[] values)
    {
        float mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    private static float Correlation(float[] earlier, float[] later, int lag) =>
        lag < earlier.Length ? TensorPrimitives.Dot(earlier.AsSpan(..^lag), later.AsSpan(lag)) : 0;

    /// <summary>The highest peaks of the states' summed autocorrelation, or one second where there is none.</summary>
    private static IEnumerable<int> CycleLengths(float[][] centred)
    {
        float[] sums = [.. Enumerable.Range(0, LongestCycleFrames + 2).Select(lag => centred.Sum(state => Correlation(state, state, lag)))];
        return Enumerable.Range(ShortestCycleFrames, LongestCycleFrames - ShortestCycleFrames + 1)
            .Where(lag => sums[lag] > sums[lag - 1] && sums[lag] >= sums[lag + 1])
            .OrderByDescending(lag => sums[lag]).Take(Hypotheses).DefaultIfEmpty(1000 / FrameMs);
    }

    /// <summary>From S1 to S2: 120 to 560 ms, and at most two thirds of the cycle.</summary>
    private static int SystolicInterval(float[][] centred, int cycle) =>
        Enumerable.Range(0, Math.Min(560 / FrameMs, 2 * cycle / 3) + 1).Skip(120 / FrameMs)
            .MaxBy(lag => Correlation(centred[Posteriors.S1], centred[Posteriors.S2], lag));

    /// <returns>[state][frames]: log probabilities.</returns>
    private static double[][] Durations(int cycle, int systolicInterval)
    {
        double first = Math.Min(120.0 / FrameMs, 0.5 * systolicInterval);
        double second = 0.85 * first;
        double diastole = Math.Max(2, cycle - systolicInterval - ((first + second) / 2));
        return
        [
            Student(first, spread: 1.2, longest: 240 / FrameMs),
            Student(systolicInterval - ((first + second) / 2), spread: 1.2, longest: 2 * systolicInterval),
            Student(second, spread: 1.2, longest: 240 / FrameMs),
            Student(diastole, spread: 1 + (0.12 * diastole), longest: 3 * cycle),
        ];
    }

    /// <summary>Student's t with four degrees of freedom, over 1 to <paramref name="longest"/> frames.</summary>
    private static double[] Student(double mean, double spread, int longest)
    {
        double[] weights =
            [0, .. Enumerable.Range(1, longest).Select(frames => Math.Pow(1 + (Math.Pow((frames - mean) / spread, 2) / 4), -2.5))];
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => Math.Log(weight / total));
    }

    private static (double Score, HeartState[] Path) Viterbi(double[][] evidence, double[][] durations)
    {
        int count = evidence[0].Length - 1;

        // The recording cuts its first and last states short, so these pay only for lasting at least as long as was seen.
        double[][] atLeast = [.. durations.Select(state => state.Select((_, frames) => state[frames..].Max()).ToArray())];
        var scores = new double[count + 1, States];
        var lengths = new short[count + 1, States];
        for (int end = 1; end <= count; end++)
        {
            for (int state = 0; state < States; state++)
            {
                double best = double.NegativeInfinity;
                for (int frames = Math.Min(end, durations[state].Length - 1); frames > 0; frames--)
                {
                    int start = end - frames;
                    double score = scores[start, Before(state)] + (start == 0 || end == count ? atLeast : durations)[state][frames]
                        + evidence[state][end] - evidence[state][start];
                    if (score > best)
                    {
                        (best, lengths[end, state]) = (score, (short)frames);
                    }
                }

                scores[end, state] = best;
            }
        }

        int last = Enumerable.Range(0, States).MaxBy(state => scores[count, state]);
        var path = new HeartState[count];
        for (int end = count, state = last; end > 0; end -= lengths[end, state], state = Before(state))
        {
            path.AsSpan((end - lengths[end, state])..end).Fill(HeartState.S1 + state);
        }

        return (scores[count, last], path);
    }

    private static int Before(int state) => (state + States - 1) % States;
}
