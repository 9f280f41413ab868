namespace HeartSynth.Synthesis.Parametric.Findings;

/// <summary>One jet of turbulent blood.</summary>
/// <param name="Shape">When it sounds.</param>
/// <param name="Pitch">The band that it fills.</param>
/// <param name="Radiation">Where it is heard.</param>
/// <param name="LevelDb">Its power at its peak and loudest site, over that of one octave of the usual background.</param>
/// <param name="InspirationDb">What a full breath in adds: murmurs of the right heart grow with it (Carvallo's sign).</param>
internal sealed record Murmur(MurmurShape Shape, Pitch Pitch, Radiation Radiation, double LevelDb, double InspirationDb = -1);

/// <summary>The corners of a murmur's spectrum.</summary>
internal sealed record Pitch(double LowHz, double HighHz)
{
    public static Pitch Rumbling { get; } = new(40, 110);

    /// <summary>Fits the median spectrum of CirCor's loud systolic murmurs.</summary>
    public static Pitch Harsh { get; } = new(75, 260);

    public static Pitch Blowing { get; } = new(105, 320);

    public static Pitch High { get; } = new(140, 400);
}
