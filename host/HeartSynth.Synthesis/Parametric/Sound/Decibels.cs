namespace HeartSynth.Synthesis.Parametric.Sound;

/// <summary>Throughout the model, 0 dB is a power of 1: that of one octave of the usual background.</summary>
internal static class Decibels
{
    public static double ToAmplitude(double db) => Math.Exp(db * (Math.Log(10) / 20));
}
