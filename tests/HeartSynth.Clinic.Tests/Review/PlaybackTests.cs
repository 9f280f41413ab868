using HeartSynth.Clinic.Intake;
using HeartSynth.Clinic.Review;
using HeartSynth.Signals;
using HeartSynth.Synthesis.Parametric;

namespace HeartSynth.Clinic.Tests.Review;

public sealed class PlaybackTests
{
    private static readonly SyntheticPatient Patient = PatientModel.Generate(new PatientOptions { Seconds = 10, SampleRateHz = Playback.RateHz });

    [Theory]
    [InlineData(true, 0.95, 1)]
    [InlineData(false, 0, 0.05)]
    public void For_speakers_the_energy_moves_above_300_hz_and_for_headphones_it_stays(bool forSpeakers, double least, double most)
    {
        Recording played = Play(forSpeakers, gain: 1);
        var spectrogram = new Spectrogram(played.Sounds[0].Samples, played.SampleRateHz, windowSamples: 1024, hopSamples: 256);
        double[] power = [.. Enumerable.Range(0, spectrogram.BinCount)
            .Select(bin => Enumerable.Range(0, spectrogram.FrameCount).Sum(frame => (double)spectrogram.Power(frame)[bin]))];

        Assert.InRange(power.Skip((int)(300 / spectrogram.BinWidthHz)).Sum() / power.Sum(), least, most);
    }

    [Fact]
    public void A_faint_recording_is_made_loud_without_clipping_and_its_sounds_stay_in_place()
    {
        Recording played = Play(forSpeakers: true, gain: 0.001f);
        float[] samples = played.Sounds[0].Samples;
        double EnergyIn(Func<Segment, bool> isWanted) => Patient.Segments.Where(isWanted).Sum(segment =>
            samples[(int)(segment.StartSeconds * played.SampleRateHz)..(int)(segment.EndSeconds * played.SampleRateHz)].Sum(sample => sample * sample));

        Assert.Equal(10, played.DurationSeconds);
        Assert.InRange(samples.Max(Math.Abs), 0.7, 0.99);
        Assert.InRange(EnergyIn(segment => segment.State is HeartState.S1 or HeartState.S2) / EnergyIn(_ => true), 0.85, 1);
    }

    [Fact]
    public void The_ecg_loses_its_offset_and_hum_and_keeps_its_own_band_without_delay()
    {
        static float Tone(double hz, int n) => (float)Math.Sin(2 * Math.PI * hz * n / 1000);

        float[] drawn = Filters.Ecg([.. Enumerable.Range(0, 10_000).Select(n => 3 + Tone(10, n) + (0.2f * Tone(50, n)))], 1000);

        Assert.All(Enumerable.Range(2000, 6000), n => Assert.Equal(Tone(10, n), drawn[n], 0.05));
    }

    private static Recording Play(bool forSpeakers, float gain) =>
        WavBytes.Read(Playback.Wav([.. Patient.Recording.Sounds[0].Samples.Select(sample => gain * sample)], forSpeakers), rateHz: null);
}
