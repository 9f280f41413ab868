using Xunit;

namespace HeartSynth.TestSupport;

/// <summary>Outside programs that some tests drive.</summary>
public static class Programs
{
    /// <summary>The program's full path, or null when it is not on PATH.</summary>
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);

    /// <summary>CI installs every such program, so there a missing one fails the test instead of skipping it.</summary>
    internal static string? SkipReason(string name) =>
        Find(name) is null && Environment.GetEnvironmentVariable("HEARTSYNTH_REQUIRE_PROGRAMS") is null ? $"Needs {name} on PATH." : null;
}

/// <summary>A test that drives an outside program, reported as skipped without it.</summary>
public sealed class ProgramFactAttribute : FactAttribute
{
    public ProgramFactAttribute(string program) => Skip = Programs.SkipReason(program);
}

/// <inheritdoc cref="ProgramFactAttribute"/>
public sealed class ProgramTheoryAttribute : TheoryAttribute
{
    public ProgramTheoryAttribute(string program) => Skip = Programs.SkipReason(program);
}
