namespace HeartSynth.Synthesis.Parametric.Findings;

/// <summary>How loud a source is at each site, in dB against the site that hears it best.</summary>
internal sealed class Radiation(params double[] levelsDb)
{
    // The columns are AV, PV, ERB, TV, MV, AX and SC. The order of the sites follows bedside teaching; the steps are estimates.
    public static Radiation AorticOutflow { get; } = new(0, -6, -4, -9, -8, -16, -3);

    public static Radiation AorticBackflow { get; } = new(-4, -5, 0, -3, -8, -17, -14);

    public static Radiation PulmonaryOutflow { get; } = new(-8, 0, -4, -10, -15, -16, -4);

    public static Radiation PulmonaryBackflow { get; } = new(-10, 0, -3, -8, -16, -22, -12);

    public static Radiation Septum { get; } = new(-10, -7, -3, 0, -6, -15, -15);

    public static Radiation TricuspidInflow { get; } = new(-18, -15, -7, 0, -7, -19, -23);

    public static Radiation MitralBackflow { get; } = new(-15, -13, -9, -6, 0, -3, -18);

    public static Radiation MitralInflow { get; } = new(-22, -20, -14, -9, 0, -8, -25);

    public static Radiation Ductus { get; } = new(-9, -3, -7, -13, -17, -15, 0);

    public static Radiation HealthyEjection { get; } = new(-3, 0, -0.5, -1, -2, -7, -5);

    public static Radiation MitralValve { get; } = new(-4, -2, -1, -1, 0, -4, -6);

    public static Radiation TricuspidValve { get; } = new(-6, -4, -2, 0, -4, -11, -10);

    public static Radiation AorticValve { get; } = new(0, -0.5, -0.5, -1, -2, -6, -3);

    public static Radiation PulmonaryValve { get; } = new(-8, 0, -3, -6, -13, -18, -5);

    public ChestSite Loudest => (ChestSite)Array.IndexOf(levelsDb, 0);

    public double this[ChestSite site] => levelsDb[(int)site];
}
