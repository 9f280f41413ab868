using System.Collections.ObjectModel;

namespace HeartSynth.Signals;

/// <summary>A recording and what is known about it. Empty cells are null.</summary>
/// <param name="Path">Ready to open: absolute, or relative to the current folder.</param>
public sealed record ManifestRow(string Path)
{
    public string? Patient { get; init; }

    public string? Visit { get; init; }

    public Label? Label { get; init; }

    public string? Source { get; init; }

    public string? Site { get; init; }

    /// <summary>The reference segmentation, ready to open.</summary>
    public string? SegmentsPath { get; init; }

    /// <summary>The other columns, by lower-case name, in the order in which they are written.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The manifest that the row was read from, if any.</summary>
    public string? ManifestPath { get; init; }

    /// <summary>The file's name without its extension.</summary>
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>One of the other columns; null if it is absent or empty.</summary>
    public string? this[string column] => Columns.GetValueOrDefault(column) is { Length: > 0 } value ? value : null;

    /// <summary>A copy with one of the other columns set.</summary>
    public ManifestRow With(string column, string? value) =>
        this with { Columns = new OrderedDictionary<string, string>(Columns) { [column] = value ?? "" } };

    /// <summary>One of the other columns as a path relative to the manifest, ready to open.</summary>
    public string? PathIn(string column) => this[column] is { } relative ? FilePaths.Beside(ManifestPath ?? "", relative) : null;
}
