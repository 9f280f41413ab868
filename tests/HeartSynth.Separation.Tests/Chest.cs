using System.Numerics.Tensors;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Separation.Tests;

/// <summary>A made-up patient's heart under modelled breath of the same energy, with both sources known.</summary>
internal sealed class Chest
{
    public Chest(double seconds = 10, int rateHz = 2000, PatientKind kind = PatientKind.Normal, double breathHz = 200)
    {
        SyntheticPatient patient = PatientModel.Generate(new PatientOptions
        {
            Seed = 3,
            Seconds = seconds,
            SampleRateHz = rateHz,
            Kind = kind,
            Grade = kind == PatientKind.Normal ? null : 4,
            HeartRateBpm = 75,
            NoiseDb = -60,
        });
        (Heart, Segments) = (patient.Recording.Channels[0].Samples, patient.Segments);
        var random = new Random(1);
        Lung = AnalogueFilter.Apply(hz => AnalogueFilter.BandPass(hz, breathHz, 1), [.. Heart.Select(_ => random.NextSingle())], rateHz);
        Lung = [.. Lung.Select((sample, i) => sample * (1 + (0.7f * MathF.Sin(1.7f * i / rateHz))))];
        TensorPrimitives.Multiply(Lung, TensorPrimitives.Norm(Heart) / TensorPrimitives.Norm(Lung), Lung);
        Recording = Sound(rateHz, [.. Heart.Zip(Lung, (heart, lung) => heart + lung)]);
    }

    public float[] Heart { get; }

    public float[] Lung { get; }

    public IReadOnlyList<Segment> Segments { get; }

    public Recording Recording { get; }

    public static Recording Sound(int rateHz, float[] samples) => new(rateHz, [new Channel("sound", ChannelKind.Sound, samples)]);

    public static double SdrDb(ReadOnlySpan<float> truth, ReadOnlySpan<float> estimate) =>
        20 * Math.Log10(TensorPrimitives.Norm(truth) / TensorPrimitives.Distance(truth, estimate));

    public static void AssertSum(Recording input, Recording heart, Recording lung)
    {
        Assert.Equal((input.SampleRateHz, input.SampleCount), (heart.SampleRateHz, lung.SampleCount));
        foreach ((Channel whole, Channel first, Channel second) in input.Channels.Zip(heart.Channels, lung.Channels))
        {
            float worst = whole.Samples.Select((sample, i) => Math.Abs(first.Samples[i] + second.Samples[i] - sample)).Aggregate(Math.Max);
            Assert.InRange(worst, 0, 1e-6 * whole.Samples.Max(Math.Abs));
        }
    }

    public double LungSdrDb(SeparatedRecording parts) => SdrDb(Lung, parts.Lung.Channels[0].Samples);

    /// <summary>The gain with which the true heart sound in one state reaches the heart output.</summary>
    public double Kept(HeartState state, SeparatedRecording parts)
    {
        float[] mask = Separation.Evaluation.StateMask.Of(Segments, Heart.Length, Recording.SampleRateHz, state);
        TensorPrimitives.Multiply(mask, Heart, mask);
        return TensorPrimitives.Dot(mask, parts.Heart.Channels[0].Samples) / TensorPrimitives.SumOfSquares(mask);
    }
}
