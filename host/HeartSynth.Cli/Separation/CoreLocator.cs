using HeartSynth.Core;
using HeartSynth.Screening;
using HeartSynth.Separation;

namespace HeartSynth.Cli.Separation;

internal static class CoreLocator
{
    /// <summary>Finds the beats as the vest does, from every microphone and the ECG.</summary>
    public static BeatLocator Create()
    {
        Table table = Tables.Load(Tables.DefaultName);
        return (stretch, _) => PreparedRecording.From(stretch).Screen(table).Segmentation?.ToSegments();
    }
}
