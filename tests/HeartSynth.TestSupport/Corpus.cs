using Xunit;

namespace HeartSynth.TestSupport;

/// <summary>The folder of real recordings that <c>HEARTSYNTH_DATA</c> names.</summary>
public static class Corpus
{
    private static readonly string? Root = Environment.GetEnvironmentVariable("HEARTSYNTH_DATA");

    internal static string? SkipReason => string.IsNullOrEmpty(Root) ? "Needs real recordings: set HEARTSYNTH_DATA." : null;

    public static string PathOf(string relative) => Path.Combine(Root ?? throw new InvalidOperationException(SkipReason), relative);
}

/// <summary>A test on real recordings, reported as skipped without them.</summary>
public sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute() => Skip = Corpus.SkipReason;
}

/// <inheritdoc cref="CorpusFactAttribute"/>
public sealed class CorpusTheoryAttribute : TheoryAttribute
{
    public CorpusTheoryAttribute() => Skip = Corpus.SkipReason;
}
