using System.Numerics;

namespace HeartSynth.Synthesis.Parametric.Sound;

/// <summary>
/// One short sound as one site hears it: a Gabor atom, a·exp(-t²/2σ²)·cos(2πft - φ), in every half octave.
/// Narváez's equation 22 is the derivative of such a sum, so no integration is needed.
/// </summary>
internal sealed class GaborSound
{
    /// <summary>An atom is cut at this many deviations, where it is 70 dB down.</summary>
    private const double Reach = 4;

    private readonly Atom[] _atoms;
    private readonly Dice _dice;

    /// <param name="timbre">The usual spectrum.</param>
    /// <param name="levelDb">Added to every octave.</param>
    /// <param name="tiltDbPerOctave">Added for each octave above 70 Hz.</param>
    /// <param name="dice">Draws this sound's own waveform, and later each beat's departure from it.</param>
    public GaborSound(Timbre timbre, double levelDb, double tiltDbPerOctave, Dice dice)
    {
        _dice = dice;
        _atoms = new Atom[(2 * timbre.OctavesDb.Length) - 1];
        double widthAtCentre = timbre.WidthSeconds * dice.Uniform(0.85, 1.15);
        double phase = dice.Angle();
        for (int k = 0; k < _atoms.Length; k++)
        {
            double octaves = (k / 2.0) - 2 + dice.Uniform(-0.12, 0.12);
            double hz = Timbre.CentreHz * Math.Pow(2, octaves);
            double width = Math.Min(widthAtCentre * Math.Pow(2, -timbre.Sharpness * octaves), 0.022);
            double db = ((timbre.OctavesDb[k / 2] + timbre.OctavesDb[(k + 1) / 2]) / 2)
                + levelDb + (tiltDbPerOctave * Math.Max(0, octaves)) + dice.Bell(1.5);

            // An atom's energy is a²σ√π/2, and it carries half of an octave's power for 100 ms.
            double amplitude = Decibels.ToAmplitude(db) * Math.Sqrt(0.1 / (width * Math.Sqrt(Math.PI)));

            // Wider atoms peak later, which gives the sharp onset and the falling pitch of a struck membrane.
            double delay = (0.7 * (width - widthAtCentre)) + dice.Bell(0.3 * width);

            // Neighbours overlap in frequency. Near a quarter turn apart, they neither cancel nor double.
            phase += (Math.PI / 2) + dice.Bell(0.7);
            _atoms[k] = new Atom(amplitude, hz, width, delay, phase);
        }
    }

    /// <summary>Adds one occurrence. No two are alike: each atom's amplitude and phase wander a little.</summary>
    public void AddTo(Span<float> samples, double centreSeconds, double gainDb, double timeScale)
    {
        double gain = Decibels.ToAmplitude(gainDb);
        foreach (Atom atom in _atoms)
        {
            AddAtom(samples, centreSeconds, new Atom(
                atom.Amplitude * gain * (1 + _dice.Bell(0.15)),
                atom.Hz,
                atom.WidthSeconds * timeScale,
                atom.DelaySeconds * timeScale,
                atom.Phase + _dice.Bell(0.3)));
        }
    }

    private static void AddAtom(Span<float> samples, double centreSeconds, Atom atom)
    {
        double centre = (centreSeconds + atom.DelaySeconds) * PatientModel.NativeRateHz;
        double width = atom.WidthSeconds * PatientModel.NativeRateHz;
        int first = Math.Max(0, (int)Math.Ceiling(centre - (Reach * width)));
        int end = Math.Min(samples.Length, (int)(centre + (Reach * width)) + 1);
        if (first >= end)
        {
            return;
        }

        // The ratio of successive samples of a Gaussian itself changes by a constant ratio, so the loop needs no exp or cos.
        double t = first - centre;
        double curvature = -0.5 / (width * width);
        double step = Math.Tau * atom.Hz / PatientModel.NativeRateHz;
        var value = Complex.FromPolarCoordinates(atom.Amplitude * Math.Exp(curvature * t * t), (step * t) - atom.Phase);
        var ratio = Complex.FromPolarCoordinates(Math.Exp(curvature * ((2 * t) + 1)), step);
        double decay = Math.Exp(2 * curvature);
        (double re, double im, double ratioRe, double ratioIm) = (value.Real, value.Imaginary, ratio.Real, ratio.Imaginary);
        foreach (ref float sample in samples[first..end])
        {
            sample += (float)re;
            (re, im) = ((re * ratioRe) - (im * ratioIm), (re * ratioIm) + (im * ratioRe));
            ratioRe *= decay;
            ratioIm *= decay;
        }
    }

    private readonly record struct Atom(double Amplitude, double Hz, double WidthSeconds, double DelaySeconds, double Phase);
}
