namespace HeartSynth.Firmware.Boards
{
    /// <summary>
    /// Whole files in one folder, with short lower-case names. A write need not be atomic: a power cut may leave anything in that
    /// one file. Any call may throw, as when the flash is full.
    /// </summary>
    public interface IFlash
    {
        /// <summary>Null if there is no such file.</summary>
        byte[]? Read(string name);

        /// <summary>Creates or replaces the file, and returns once it is in flash.</summary>
        void Write(string name, byte[] bytes);

        /// <summary>Does nothing if there is no such file.</summary>
        void Delete(string name);
    }
}
