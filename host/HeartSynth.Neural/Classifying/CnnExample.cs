using HeartSynth.Neural.Training;
using HeartSynth.Signals;

namespace HeartSynth.Neural.Classifying;

/// <summary>One labelled recording, as an image for each microphone.</summary>
internal sealed record CnnExample(string Visit, bool IsAbnormal, IReadOnlyList<SoundImage> Images)
{
    /// <summary>From a recording at 1 kHz.</summary>
    public static CnnExample Of(ManifestRow row, Recording recording, CnnArchitecture design)
    {
        if (recording.Sounds.Count == 0 || recording.SampleCount < CnnArchitecture.FragmentMs)
        {
            throw new InputException(row.Path, "holds less than one 1.5 s fragment of heart sound");
        }

        float[]? ecg = design.Ecg
            ? recording.Ecg?.Samples ?? throw new InputException(row.Path, "has no ECG, which this model needs")
            : null;
        SoundImage[] images = [.. recording.Sounds.Select(sound => new SoundImage(sound.Samples, ecg, design))];
        return new CnnExample(ClearLabels.VisitOf(row), row.Label == Label.Abnormal, images);
    }
}
