namespace HeartSynth.Core
{
    /// <summary>Why a verdict is <see cref="Verdict.Unsure"/>. The values are stored and sent.</summary>
    public enum Reason
    {
        None = 0,
        NoContact = 1,
        Clipping = 2,
        Noise = 3,
        TooShort = 4,
        NoSteadyBeat = 5,
        LostSamples = 6,

        /// <summary>The beat was followed, but the table's nearest examples support neither answer.</summary>
        Inconclusive = 7,
    }
}
