namespace HeartSynth.Core
{
    /// <summary>The values are stored and sent.</summary>
    public enum EcgState
    {
        Absent = 0,

        /// <summary>The lead is flat, at a rail, or shows no QRS complexes; the sounds alone are used.</summary>
        LeadOff = 1,
        Good = 2,
    }
}
