using System.Globalization;

namespace HeartSynth.Synthesis.Cohorts;

/// <summary>One of several equal parts of a run: part I of N takes the recordings numbered I, I + N, I + 2N and so on.</summary>
public sealed record Shard
{
    public const int MaxCount = 100_000;

    /// <param name="index">1 to <paramref name="count"/>. 0 means the last, so a job array may count from 0 or from 1.</param>
    /// <param name="count">How many parts there are.</param>
    public Shard(int index, int count)
    {
        if (!IsValid(index, count))
        {
            throw new ArgumentOutOfRangeException(nameof(index), $"There is no shard {index} of {count}.");
        }

        Index = index == 0 ? count : index;
        Count = count;
    }

    public int Index { get; }

    public int Count { get; }

    /// <summary>Reads "I/N". Null if the text names no shard.</summary>
    public static Shard? Parse(string text) =>
        text?.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && IsValid(index, count)
            ? new Shard(index, count)
            : null;

    /// <summary>This shard's share of the numbers from 1 to <paramref name="total"/>.</summary>
    public IEnumerable<int> Numbers(int total)
    {
        for (long number = Index; number <= total; number += Count)
        {
            yield return (int)number;
        }
    }

    private static bool IsValid(int index, int count) => count is >= 1 and <= MaxCount && index >= 0 && index <= count;
}
