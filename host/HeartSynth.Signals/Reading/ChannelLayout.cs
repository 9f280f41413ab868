namespace HeartSynth.Signals;

/// <summary>Decides what each channel is: by the user's word first, then by the file's, then by how many there are.</summary>
internal static class ChannelLayout
{
    private const string EcgName = "ECG";
    private const int VestChannelCount = 8;

    public static ChannelInfo[] Decide(string path, StoredRecording stored, int? ecgChannel)
    {
        int count = stored.Signals.Count;
        if (ecgChannel < 0 || ecgChannel > count)
        {
            throw new InputException(path, $"has {count} channel{(count == 1 ? "" : "s")}, so channel {ecgChannel} cannot be its ECG");
        }

        bool isVest = count == VestChannelCount && (ecgChannel ?? count) == count;
        ChannelInfo[] infos = stored.Infos ?? [.. Enumerable.Range(1, count).Select(number =>
            number == (isVest ? count : ecgChannel)
                ? new ChannelInfo(EcgName, ChannelKind.Ecg)
                : new ChannelInfo(DefaultName(number), ChannelKind.Sound))];

        // A lead that the file names is never taken for a microphone: the ones that were not chosen are left out.
        return ecgChannel is null ? infos : [.. infos.Select((info, index) =>
            info with { Kind = index + 1 == ecgChannel ? ChannelKind.Ecg : info.Kind == ChannelKind.Ecg ? null : info.Kind })];
    }

    public static string DefaultName(int number) => $"ch{number}";
}
