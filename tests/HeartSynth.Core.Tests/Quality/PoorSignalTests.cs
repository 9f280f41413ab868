using System.Diagnostics;
using HeartSynth.Screening;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Core.Tests.Quality;

/// <summary>Poor signal never reads as normal.</summary>
public class PoorSignalTests
{
    private static readonly Table[] Shipped = [.. HeartSynth.Screening.Tables.ShippedNames.Select(HeartSynth.Screening.Tables.Load)];

    [Theory]
    [InlineData(0)]
    [InlineData(15)]
    public void Silence_and_the_converters_own_noise_are_no_contact(int amplitude) =>
        AssertUnsure(Waves.Noise(15_000, 1, amplitude), Reason.NoContact);

    [Fact]
    public void White_noise_is_noise() =>
        Assert.All(
            Enumerable.Range(0, 100),
            seed => AssertUnsure(Waves.Noise(5000 + (250 * seed), seed), Reason.Noise, Reason.NoSteadyBeat));

    [Fact]
    public void Rumble_has_no_steady_beat() => Assert.All(Enumerable.Range(0, 100), seed =>
    {
        double[] brown = Waves.Filter([0.05], [1, -0.99], [.. Waves.Noise(5000 + (100 * seed), seed).Select(x => (double)x)]);
        AssertUnsure(Waves.Of(brown.Length, n => brown[n]), Reason.NoSteadyBeat);
    });

    [Fact]
    public void Noise_in_a_narrow_band_is_no_heart() => Assert.All(Enumerable.Range(0, 300), seed =>
    {
        double[] poles = [1, -2 * 0.95 * Math.Cos(2 * Math.PI * (25 + (seed % 60)) / 1000), 0.95 * 0.95];
        double[] band = [.. Waves.Noise(8000 + (40 * seed), seed).Select(x => (double)x)];
        band = Waves.Filter([0.03, 0, -0.03], poles, Waves.Filter([0.05, 0, -0.05], poles, band));
        AssertUnsure(Waves.Of(band.Length, n => band[n]), Reason.NoContact, Reason.Noise, Reason.NoSteadyBeat);
    });

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void Mains_hum_is_no_contact(int mainsHz)
    {
        int[] hum = Waves.Sum(Waves.Sum(Waves.Tone(mainsHz, 15_000), Waves.Tone(3 * mainsHz, 15_000, 4e5)), Waves.Noise(15_000, 1, 2e4));
        ScreeningResult result = Patients.Screen(new Capture([hum], null, hum.Length) { MainsHz = mainsHz });
        Assert.Equal((Verdict.Unsure, Reason.NoContact), (result.Verdict, result.Reason));
        Assert.Equal(Reason.NoContact, ContactCheck.OfMicrophone(hum, 1000, mainsHz));
    }

    /// <summary>Tones beside 125 and 250 Hz beat slowly against the decimation, which could pass for a pulse.</summary>
    [Fact]
    public void No_tone_is_taken_for_a_heart() =>
        Assert.All(Enumerable.Range(1, 499).Select(hz => (double)hz).Concat([62.5, 124.4, 124.7, 125.5, 249.3, 249.6, 250.5, 499.4]), hz =>
            AssertUnsure(Waves.Tone(hz, 6000), Reason.NoContact, Reason.Noise, Reason.NoSteadyBeat));

    [Theory]
    [InlineData(30)]
    [InlineData(50)]
    [InlineData(60)]
    public void A_pulsing_tone_is_no_heart(int hz) => Assert.All([1.0, 1.2, 1.7, 2.5], pulseHz =>
    {
        int[] tone = Waves.Tone(hz, 15_000);
        int[] pulsing = Waves.Of(tone.Length, n => tone[n] * (0.5 + (0.5 * Math.Cos(2 * Math.PI * pulseHz * n / 1000))));
        AssertUnsure(pulsing, Reason.NoContact, Reason.Noise, Reason.NoSteadyBeat);
    });

    [ProgramTheory("espeak-ng")]
    [InlineData(
        "en",
        "Please breathe in slowly and hold still while we listen to your chest. It will only take a few seconds more, thank you.")]
    [InlineData("es", "Respire despacio y no se mueva mientras escuchamos su pecho. Solo tardaremos unos segundos más, muchas gracias.")]
    [InlineData("en", "ninety nine, ninety nine, ninety nine, ninety nine, ninety nine, ninety nine, ninety nine, ninety nine")]
    [InlineData("en", "lub dub, lub dub, lub dub, lub dub, lub dub, lub dub, lub dub, lub dub, lub dub, lub dub, lub dub, lub dub")]
    public void Speech_is_never_judged(string language, string words)
    {
        using var folder = new TempFolder();
        foreach ((string voice, string pitch) in new[] { ("m1", "10"), ("m3", "50"), ("f2", "30"), ("f4", "80") })
        {
            Process.Start("espeak-ng", ["-v", $"{language}+{voice}", "-p", pitch, "-s", "150", "-w", folder.PathOf("speech.wav"), words])
                .WaitForExit();
            AssertUnsure(PreparedRecording.Load(folder.PathOf("speech.wav")).Capture.Microphones[0], Reason.Noise, Reason.NoSteadyBeat);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(19)]
    [InlineData(1000)]
    [InlineData(3999)]
    public void A_good_heart_is_too_short_under_four_seconds(int count) =>
        AssertUnsure(Patients.CaptureOf(Patients.Healthy).Microphones[0][..count], Reason.TooShort);

    [Fact]
    public void An_overdriven_heart_is_clipping()
    {
        int[] clipped = [.. Patients.CaptureOf(Patients.Healthy).Microphones[0]
            .Select(x => Math.Clamp(12 * x, -Capture.FullScale, Capture.FullScale - 1))];
        AssertUnsure(clipped, Reason.Clipping);
        Assert.Equal(Reason.Clipping, ContactCheck.OfMicrophone(clipped, 2000, 50));
        Assert.Equal(Reason.None, ContactCheck.OfMicrophone(Patients.CaptureOf(Patients.Healthy).Microphones[0], 2000, 50));
    }

    [Theory]
    [InlineData(150, Reason.None)]
    [InlineData(151, Reason.LostSamples)]
    public void One_sample_in_a_hundred_may_be_lost(int lost, Reason expected)
    {
        Capture capture = Patients.CaptureOf(Patients.Healthy);
        capture.LostSamples = lost;
        Assert.Equal(expected, Patients.Screen(capture).Reason);
    }

    [Fact]
    public void Hiss_as_loud_as_the_heart_never_turns_a_murmur_into_normal() => Assert.All(Enumerable.Range(0, 30), seed =>
    {
        int[] heart = Patients.CaptureOf(Patients.Healthy with { Kind = PatientKind.Abnormal, Seed = seed }).Microphones[0];
        int[] hiss = Waves.Noise(heart.Length, seed, 2 * Math.Sqrt(heart.Average(x => (double)x * x)));
        Assert.NotEqual(Verdict.Normal, Patients.Screen(Waves.Sum(heart, hiss)).Verdict);
    });

    [Fact]
    public void Every_reason_has_a_cause_and_a_remedy() => Assert.All(Enum.GetValues<Reason>(), reason =>
        Assert.Equal((reason != Reason.None, reason != Reason.None), (Advice.Cause(reason).Length > 0, Advice.Remedy(reason).Length > 0)));

    private static void AssertUnsure(int[] samples, params Reason[] reasons) => Assert.All(Shipped, table =>
    {
        ScreeningResult result = Screener.Screen(new Capture([samples], null, samples.Length), table);
        Assert.Equal((Verdict.Unsure, ScreeningResult.NoScore, 0), (result.Verdict, result.Score, result.HeartRateBpm));
        Assert.Contains(result.Reason, reasons);
    });
}
