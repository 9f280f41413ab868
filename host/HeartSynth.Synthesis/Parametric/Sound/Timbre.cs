namespace HeartSynth.Synthesis.Parametric.Sound;

/// <summary>The spectrum and length of a short heart sound.</summary>
/// <param name="WidthSeconds">The Gaussian's deviation at 70 Hz.</param>
/// <param name="Sharpness">Widths shrink as frequency to this power: the higher, the more like a click.</param>
/// <param name="OctavesDb">Mean power over 100 ms in the octaves centred on 17.5, 35, 70 Hz and so on upwards.</param>
internal sealed record Timbre(double WidthSeconds, double Sharpness, params double[] OctavesDb)
{
    /// <summary>
    /// Table 25 of Narváez's thesis counts frequency in cycles per radian of the beat. At 60 bpm its four atoms lie at 66 to 75 Hz
    /// and are 11 to 17 ms wide. They alone sound like a dull tone, so the octaves around them take CirCor's median levels.
    /// </summary>
    public const double CentreHz = 70;

    public static Timbre First { get; } = new(0.013, 0.55, 9.5, 15, 18.7, 15, 8, 1, -8);

    public static Timbre Second { get; } = new(0.010, 0.75, 4, 11.5, 17.7, 16.5, 13.5, 6, -4);

    public static Timbre Third { get; } = new(0.014, 0.5, 15, 19, 13, 1, -12);

    public static Timbre Fourth { get; } = new(0.013, 0.5, 16, 18, 11, -2);

    /// <summary>An opening snap, or the click of a prolapsing leaflet.</summary>
    public static Timbre Click { get; } = new(0.007, 0.8, -12, 0, 9, 14, 14, 8, -2);
}
