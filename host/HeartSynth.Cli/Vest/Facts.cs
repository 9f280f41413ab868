namespace HeartSynth.Cli.Vest;

internal static class Facts
{
    /// <summary>Names and values in two columns.</summary>
    public static void Print(IReadOnlyList<(string Name, string Value)> facts)
    {
        int width = facts.Max(fact => fact.Name.Length);
        foreach ((string name, string value) in facts)
        {
            Console.WriteLine($"{name.PadRight(width)}  {value}");
        }
    }
}
