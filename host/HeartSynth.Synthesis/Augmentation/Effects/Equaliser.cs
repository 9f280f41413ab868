using System.Numerics;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Synthesis.Augmentation.Effects;

/// <summary>Abbott's parametric equaliser: the signal plus five band-passed copies, each 5 to 20% of the range wide.</summary>
internal static class Equaliser
{
    private const int Bands = 5;

    public static Func<double, Complex> Draw(double lowHz, double highHz, double gain, Dice dice)
    {
        var bands = new (double CentreHz, double Q)[Bands];
        foreach (ref (double CentreHz, double Q) band in bands.AsSpan())
        {
            double widthHz = dice.Uniform(0.05, 0.2) * (highHz - lowHz);
            double edgeHz = dice.Uniform(lowHz, highHz - widthHz);
            double centreHz = Math.Sqrt(edgeHz * (edgeHz + widthHz));
            band = (centreHz, centreHz / widthHz);
        }

        return hz =>
        {
            Complex response = 1;
            foreach ((double centreHz, double q) in bands)
            {
                response += gain * AnalogueFilter.BandPass(hz, centreHz, q);
            }

            return response;
        };
    }
}
