namespace HeartSynth.Core
{
    /// <summary>Where in the beat the extra sound lies. The values are stored and sent.</summary>
    public enum MurmurTiming
    {
        None = 0,
        EarlySystolic = 1,
        MidSystolic = 2,
        LateSystolic = 3,
        Holosystolic = 4,
        Diastolic = 5,
    }
}
