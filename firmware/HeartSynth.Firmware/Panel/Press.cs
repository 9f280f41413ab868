namespace HeartSynth.Firmware.Panel
{
    internal enum Press
    {
        None,

        /// <summary>Reported when the button is let go.</summary>
        Short,

        /// <summary>Reported while it is still down.</summary>
        Held,
    }
}
