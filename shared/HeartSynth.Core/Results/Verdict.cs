namespace HeartSynth.Core
{
    /// <summary>The values are stored and sent. Zero is the safe answer.</summary>
    public enum Verdict
    {
        Unsure = 0,
        Normal = 1,
        Abnormal = 2,
    }
}
