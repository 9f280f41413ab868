using System.Numerics.Tensors;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Augmentation;
using static HeartSynth.Synthesis.Tests.Augmentation.Specimens;

namespace HeartSynth.Synthesis.Tests.Augmentation;

public class AugmenterTests
{
    private static readonly Effect[] All = Enum.GetValues<Effect>();

    public static TheoryData<Effect> Effects => [.. All];

    [Fact]
    public void A_seed_gives_one_copy_on_any_thread_and_the_source_is_untouched()
    {
        Augmenter augmenter = Stocked(Always(All));
        float[] before = [.. Patient.Recording.Channels[0].Samples];
        float[] Copy(int seed) =>
            [.. augmenter.Augment(Patient.Recording, null, seed).Recording.Channels.SelectMany(channel => channel.Samples)];

        float[][] together = [.. Enumerable.Range(0, 4).AsParallel().AsOrdered().Select(index => Copy(index % 2))];

        Assert.Equal(Copy(0), together[0]);
        Assert.Equal(together[0], together[2]);
        Assert.Equal(together[1], together[3]);
        Assert.NotEqual(together[0], together[1]);
        Assert.Equal(before, Patient.Recording.Channels[0].Samples);
    }

    [Theory]
    [MemberData(nameof(Effects))]
    public void An_effect_changes_the_channels_that_it_is_for_and_no_other(Effect effect)
    {
        Recording plain = Stocked(Always()).Augment(Patient.Recording, null, 3).Recording;

        Recording changed = Stocked().Apply(effect, Patient.Recording, 3);

        bool both = effect is Effect.TimeWarp or Effect.Hum or Effect.Vest;
        bool ecg = effect.ToString().StartsWith("Ecg", StringComparison.Ordinal);
        Assert.Equal(both || !ecg, !changed.Sounds[0].Samples.SequenceEqual(plain.Sounds[0].Samples));
        Assert.Equal(both || ecg, !changed.Ecg.Samples.SequenceEqual(plain.Ecg.Samples));
        Assert.Equal(Take.PeakOf(Patient.Recording.Sounds[0].Samples), Take.PeakOf(changed.Sounds[0].Samples), 1e-6);
    }

    [Fact]
    public void Effects_run_as_often_as_the_paper_says()
    {
        const int Draws = 1000;
        var brief =
            new Recording(RateHz, [.. Patient.Recording.Channels.Select(channel => new Channel("", channel.Kind, channel.Samples[..50]))]);
        Augmenter augmenter = Stocked(AugmentationSettings.Paper.With(Effect.HarmonicPercussive, new(0, 1, 1)));

        Effect[] ran = [.. Enumerable.Range(0, Draws).SelectMany(seed => augmenter.Augment(brief, null, seed).Effects)];

        Assert.Equal(0.75, AugmentationSettings.Paper[Effect.HarmonicPercussive].Probability);
        Assert.All(
            new[]
            {
                (Effect.Noise, 0.075), (Effect.TimeWarp, 0.25), (Effect.Modulation, 0.75), (Effect.SecondNoise, 0.075),
                (Effect.Equaliser, 0.25), (Effect.RealNoise, 0.5), (Effect.EcgNoise, 0.075), (Effect.EcgWander, 0.3),
                (Effect.EcgRealNoise, 0.5), (Effect.Sensor, 0),
            },
            ((Effect Effect, double Chance) stage) => Assert.Equal(
                stage.Chance,
                (double)ran.Count(effect => effect == stage.Effect) / Draws,
                4 * Math.Sqrt(stage.Chance * (1 - stage.Chance) / Draws)));
    }

    [Fact]
    public void A_warp_moves_the_sound_the_ECG_and_the_labels_together()
    {
        float[] pulse = [.. Enumerable.Range(0, 10 * RateHz).Select(i => MathF.Exp(-MathF.Pow((i - (9 * RateHz)) / 10f, 2)))];
        var recording = new Recording(RateHz, [new("pcg", ChannelKind.Sound, pulse), new("ecg", ChannelKind.Ecg, pulse)]);
        var augmenter = new Augmenter(Always().With(Effect.TimeWarp, new(1, 1.05, 1.05)));

        AugmentedRecording copy = augmenter.Augment(recording, [new(8.95, 9.05, HeartState.S1)], 1);

        Assert.Equal(10.5, copy.Recording.DurationSeconds, 1e-3);
        Assert.Equal(9.45, copy.Segments[0].CentreSeconds, 1e-9);
        Assert.All(copy.Recording.Channels, channel => Assert.Equal(9.45 * RateHz, TensorPrimitives.IndexOfMax(channel.Samples), 1.0));
    }

    [Fact]
    public void Heart_sounds_stay_under_their_labels_through_everything()
    {
        Augmenter augmenter = Stocked();
        double[] ratiosDb = [.. Enumerable.Range(0, 12).Select(seed => augmenter.Augment(Patient.Recording, Patient.Segments, seed))
            .Select(copy => Decibels(Level(copy, HeartState.S1) / Level(copy, HeartState.Diastole)))];

        Assert.All(ratiosDb, ratioDb => Assert.True(ratioDb > 3, $"S1 is only {ratioDb:0.0} dB above diastole"));

        static double Level(AugmentedRecording copy, HeartState state) =>
            copy.Segments.Where(part => part.State == state && part.EndSeconds < 5.9)
            .Average(part => TensorPrimitives.StdDev<float>(
                copy.Recording.Sounds[0].Samples.AsSpan((int)(part.StartSeconds * RateHz)..(int)(part.EndSeconds * RateHz))));
    }

    [Fact]
    public void A_dead_or_clipped_microphone_is_still_one_in_the_copy()
    {
        float[] clipped = [.. Patient.Recording.Sounds[0].Samples.Select(sample => Math.Clamp(sample, -0.02f, 0.02f))];
        Recording source = Sound(RateHz, clipped, [.. Enumerable.Repeat(0.1f, clipped.Length)]);

        Recording copy = Stocked(Always(All)).Augment(source, null, 1).Recording;

        Assert.True(source.Channels[0].ClippedShare > 0.01);
        Assert.Equal(source.Channels[0].ClippedShare, copy.Channels[0].ClippedShare);
        Assert.All(copy.Channels[1].Samples, sample => Assert.Equal(0.1f, sample));
    }

    [Theory]
    [InlineData(1000, 0.002)]
    [InlineData(1000, 0.3)]
    [InlineData(11025, 1)]
    [InlineData(44100, 0.5)]
    public void Any_rate_and_length_gives_finite_samples(int rateHz, double seconds)
    {
        Recording copy = Stocked(Always(All)).Augment(White(seconds, rateHz, seed: 4), null, 2).Recording;

        Assert.Equal(rateHz, copy.SampleRateHz);
        Assert.True(copy.Channels[0].Samples.All(float.IsFinite));
        Assert.InRange(Take.PeakOf(copy.Channels[0].Samples), 0.05, 0.5);
    }

    [Fact]
    public void Real_noise_without_a_bank_is_skipped_by_chance_but_refused_on_demand()
    {
        var augmenter = new Augmenter(Always(Effect.RealNoise));

        Assert.Empty(augmenter.Augment(Patient.Recording, null, 1).Effects);
        Assert.Throws<InvalidOperationException>(() => augmenter.Apply(Effect.RealNoise, Patient.Recording, 1));
    }
}
