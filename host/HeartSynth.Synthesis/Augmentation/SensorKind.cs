namespace HeartSynth.Synthesis.Augmentation;

/// <summary>Idealised sensors, for testing a table under responses that it never met. None is a measurement of a product.</summary>
public enum SensorKind
{
    /// <summary>A stethoscope's bell: a resonance at 60 Hz, and 24 dB an octave less above 200 Hz.</summary>
    Bell,

    /// <summary>A stethoscope's diaphragm: 12 dB an octave less below 130 Hz, and a tube's resonances at 190 and 380 Hz.</summary>
    Diaphragm,

    /// <summary>An accelerometer on the skin: 6 dB an octave more, all through the band.</summary>
    Contact,

    /// <summary>A telephone's microphone: 24 dB an octave less below 100 Hz.</summary>
    Phone,
}
