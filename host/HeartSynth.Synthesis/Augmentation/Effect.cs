namespace HeartSynth.Synthesis.Augmentation;

/// <summary>
/// The stages of augmentation, in the order in which they run. Up to <see cref="EcgRealNoise"/> they are those of Abbott 4.2; the rest
/// are what the vest meets. Each takes one amount. An SNR is measured from 25 to 400 Hz, or from 0.5 to 100 Hz in an ECG.
/// </summary>
public enum Effect
{
    /// <summary>Remixes the steady and the brief parts of the sound. The amount is the remix's share of the result, 0 to 1.</summary>
    HarmonicPercussive,

    /// <summary>White noise and an offset. The amount is the noise in dB against the channel's peak.</summary>
    Noise,

    /// <inheritdoc cref="Noise"/>
    EcgNoise,

    /// <summary>Adds two slow sines. The amount is the most that each may reach, as a share of the peak.</summary>
    EcgWander,

    /// <summary>Stretches every channel and the segments alike. The amount is the factor.</summary>
    TimeWarp,

    /// <summary>Varies the loudness by two slow sines. The amount is the greatest depth of each.</summary>
    Modulation,

    /// <inheritdoc cref="Noise"/>
    SecondNoise,

    /// <summary>Boosts five random bands from 2 to 500 Hz. The amount is the gain that each adds at its centre.</summary>
    Equaliser,

    /// <summary>The same from 0.25 to 100 Hz.</summary>
    EcgEqualiser,

    /// <summary>Adds a piece of <see cref="Augmenter.SoundNoise"/>, if there is any. The amount is the SNR in dB.</summary>
    RealNoise,

    /// <summary>Adds a piece of <see cref="Augmenter.EcgNoise"/>, if there is any. The amount is the SNR in dB.</summary>
    EcgRealNoise,

    /// <summary>Adds a piece of <see cref="Augmenter.Lungs"/>, or else modelled breath. The amount is the SNR in dB.</summary>
    Lung,

    /// <summary>Adds short rubs of cloth and skin. The amount is the SNR in dB over the whole recording.</summary>
    Friction,

    /// <summary>Adds steady noise of a random colour, from white to brown. The amount is the SNR in dB.</summary>
    Room,

    /// <summary>
    /// A random sensor: two corners, three resonances or dips, either polarity. The amount is the most dB of each resonance.
    /// </summary>
    Sensor,

    /// <summary>Adds 50 or 60 Hz and its harmonics to every channel. The amount is the SNR in dB.</summary>
    Hum,

    /// <summary>The vest's analogue filters and its ADC's filter and noise. The amount is that noise in dB against the peak.</summary>
    Vest,
}

/// <summary>How often an effect runs, and the range from which its amount is drawn evenly.</summary>
public sealed record EffectSetting(double Probability, double From, double To);
