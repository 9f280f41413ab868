using HeartSynth.Core;
using HeartSynth.Screening;
using HeartSynth.Signals;

namespace HeartSynth.Clinic.Intake;

/// <summary>Recordings as the database holds them.</summary>
internal static class WavBytes
{
    public static Recording Read(byte[] wav, int? rateHz)
    {
        try
        {
            return RecordingReader.Read(new MemoryStream(wav), "recording.wav", new ReadOptions { ResampleToHz = rateHz });
        }
        catch (InputException error)
        {
            throw new ClinicException(Problem.UnreadableFile, error.Cause);
        }
    }

    public static PreparedRecording Prepare(byte[] wav) => PreparedRecording.From(Read(wav, Capture.SampleRateHz));

    public static byte[] Write(Recording recording, WavEncoding encoding)
    {
        using var wav = new MemoryStream();
        WavWriter.Write(wav, recording, encoding);
        return wav.ToArray();
    }
}
