namespace HeartSynth.Signals;

/// <summary>A file that cannot be used. The message is one line: the path, then the cause.</summary>
public sealed class InputException(string path, string cause, Exception? inner = null)
    : Exception(OneLine($"{path}: {cause}"), inner)
{
    public string Path { get; } = path;

    public string Cause { get; } = OneLine(cause);

    /// <summary>A value from a file, cut to a length that suits a message.</summary>
    internal static string Quote(string value) => value.Length <= 40 ? $"\"{value}\"" : $"\"{value[..40]}...\"";

    // Causes quote the file, whose bytes must not break the line or steer the terminal.
    private static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
