using HeartSynth.Core;
using HeartSynth.Screening;
using HeartSynth.Signals;

namespace HeartSynth.Cli.Separation;

/// <summary>Finds the beats of one recording as the vest does, from every microphone and the ECG.</summary>
internal sealed class CoreLocator
{
    private static readonly Lazy<Table> Shipped = new(() => Tables.Load(Tables.DefaultName));

    /// <summary>Loud breath fails the quality gate even where the beats are right, so they are used, with this warning.</summary>
    public string? Doubt { get; private set; }

    public IReadOnlyList<Segment>? Locate(Recording stretch, int startSeconds)
    {
        ScreeningResult result = PreparedRecording.From(stretch).Screen(Shipped.Value);
        if (result.Segmentation is not null && result.Sites.All(site => site?.Reason is not (Reason.None or Reason.Inconclusive)))
        {
            Doubt ??= $"the beats{(startSeconds > 0 ? $" after {startSeconds} s" : "")} may be misplaced ({Advice.Cause(result.Reason)})";
        }

        return result.Segmentation?.ToSegments();
    }
}
