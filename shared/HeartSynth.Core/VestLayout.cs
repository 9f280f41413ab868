namespace HeartSynth.Core
{
    /// <summary>Where the vest's microphones lie. The ECG lead is the channel after them.</summary>
    public static class VestLayout
    {
        public const int Microphones = 7;

        /// <summary>Aortic, pulmonary, Erb's point, tricuspid, mitral, left axilla, and below the left clavicle.</summary>
        public static string SiteName(int microphone) => microphone switch
        {
            0 => "AV",
            1 => "PV",
            2 => "ERB",
            3 => "TV",
            4 => "MV",
            5 => "AX",
            6 => "SC",
            _ => "",
        };
    }
}
