namespace HeartSynth.Device.Virtual;

/// <summary>What a power cut leaves in the file that was being written or deleted. A real file system does fewer of these.</summary>
internal enum TornWrite
{
    Untouched,
    Missing,
    Empty,
    Half,

    /// <summary>The right length, with one bit wrong.</summary>
    Flipped,
    Whole,
}
