using HeartSynth.Device.Virtual;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Cli.Vest;

internal static class PanelText
{
    private static readonly Lights[] Named = [Lights.Normal, Lights.Refer, Lights.Retry, Lights.Battery, Lights.Service];

    /// <summary>As in "RETRY and MV lights, 2 beeps".</summary>
    public static string Of(PanelAnswer answer)
    {
        string[] lit =
        [
            .. Named.Where(light => answer.Lights.HasFlag(light)).Select(light => light.ToString().ToUpperInvariant()),
            .. Sites.NamesIn((int)answer.Lights),
        ];
        string lights = lit switch
        {
            [] => "no light",
            [var only] => $"{only} light",
            _ => $"{string.Join(", ", lit[..^1])} and {lit[^1]} lights",
        };
        return $"{lights}, {answer.Beeps} beep{(answer.Beeps == 1 ? "" : "s")}";
    }
}
