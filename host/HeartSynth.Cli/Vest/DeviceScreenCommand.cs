using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Signals;

namespace HeartSynth.Cli.Vest;

internal static class DeviceScreenCommand
{
    public static Command Create() =>
        VestSession.Attach(new Command("screen", "Have the vest record and give its verdict. The result also stays in its log."), Run);

    private static int Run(ParseResult parsed, VestSession session)
    {
        session.WarnBeforeScreening();
        if (session.Playlist.Count == 0)
        {
            Screen(session.Port);
        }

        var batch = new Batch();
        foreach (ManifestRow row in session.Playlist)
        {
            try
            {
                session.Play(row);
                Screen(row.Path);
            }
            catch (InputException error)
            {
                batch.Fail(error);
            }
        }

        return batch.ExitCode;

        void Screen(string path) => new ResultOutput(session.Client.Screen(session.Progress), session.Info, path).Print(session.Json);
    }
}
