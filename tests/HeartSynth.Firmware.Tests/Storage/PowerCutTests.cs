using HeartSynth.Core.Link;
using HeartSynth.Device.Virtual;
using HeartSynth.Firmware.Storage;
using Xunit.Abstractions;

namespace HeartSynth.Firmware.Tests;

/// <summary>Cuts the power at every write of a change, in every way, and again at every write of the recovery.</summary>
public class PowerCutTests(ITestOutputHelper output)
{
    private static readonly Action<VestStore> Nothing = _ => { };

    private static readonly Dictionary<string, (Action<VestStore> Before, Action<VestStore> Change)> Changes = new()
    {
        ["first push"] = (Nothing, Push("a")),
        ["second push"] = (Push("a"), Push("b")),
        ["third push"] = (Push("ab"), Push("c")),
        ["push over an old file"] = (Push("abc"), Push("d")),
        ["push after a rollback"] = (Push("abc") + RollBack, Push("d")),
        ["rollback to the built-in table"] = (Push("a"), RollBack),
        ["rollback"] = (Push("ab"), RollBack),
        ["first settings"] = (Nothing, Set(20)),
        ["settings"] = (Set(20), Set(25)),
        ["first result"] = (Nothing, Append(1, 1)),
        ["result within a page"] = (Append(1, 5), Append(6, 6)),
        ["result on a new page"] = (Append(1, 16), Append(17, 17)),
        ["result in a full log"] = (Append(1, 528), Append(529, 529)),
        ["result after a confirmation"] = (Append(1, 20) + Confirm(20), Append(21, 21)),
        ["confirmation"] = (Append(1, 40), Confirm(35)),
    };

    public static TheoryData<string> Names => [.. Changes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_vest_boots_with_the_whole_old_state_or_the_whole_new(string name)
    {
        (Action<VestStore> before, Action<VestStore> change) = Changes[name];
        var start = new StoreRig();
        before(start.Boot());
        string old = StoreRig.Describe(start.Boot());
        var uncut = new StoreRig(start.Files);
        change(uncut.Boot());
        string @new = StoreRig.Describe(uncut.Boot());
        var seen = new List<string>();

        bool accepted = false;
        foreach (StoreRig torn in EveryCut(start.Files, rig => accepted = Try(change, rig.Boot())))
        {
            foreach (StoreRig rig in EveryCut(torn.Files, again => again.Boot()).Append(torn))
            {
                VestStore store = rig.Boot();
                seen.Add(StoreRig.Describe(store));
                Assert.Contains(seen[^1], accepted ? [@new] : new[] { old, @new });
                if (seen[^1] == old)
                {
                    change(store);
                }

                Assert.Equal(@new, StoreRig.Describe(rig.Boot()));
            }
        }

        Assert.Equal(2, seen.Distinct().Count());
        output.WriteLine($"{seen.Count} boots after a cut");
    }

    [Fact]
    public void A_cut_during_the_first_power_up_leaves_a_vest_that_keeps_one_identity()
    {
        StoreRig[] torn = [.. EveryCut([], rig => rig.Boot())];

        Assert.Equal(2 * Enum.GetValues<TornWrite>().Length, torn.Length);
        Assert.All(torn, rig => Assert.Equal((rig.Boot().VestId, false), (rig.Boot().VestId, rig.Boot().NeedsService)));
    }

    [Fact]
    public void A_cut_after_a_recovery_that_the_flash_refused_still_loses_nothing()
    {
        var start = new StoreRig();
        Set(20)(start.Boot());
        start.Rot("settings.b");

        StoreRig[] torn = [.. EveryCut(start.Files, rig =>
        {
            int? writes = rig.Faults.CutPowerAfterWrites;
            (rig.Faults.FlashFull, rig.Faults.CutPowerAfterWrites) = (true, null);
            VestStore store = rig.Boot();
            (rig.Faults.FlashFull, rig.Faults.CutPowerAfterWrites) = (false, writes);
            Try(Set(25), store);
        })];

        Assert.Equal([20, 25], torn.Select(rig => rig.Boot().Settings.Current.CaptureSeconds).Distinct().Order());
    }

    /// <summary>The flash after each cut that the action can meet.</summary>
    private static IEnumerable<StoreRig> EveryCut(Dictionary<string, byte[]> files, Action<StoreRig> action)
    {
        for (int writes = 0; ; writes++)
        {
            foreach (TornWrite tear in Enum.GetValues<TornWrite>())
            {
                var rig = new StoreRig(files);
                (rig.Faults.CutPowerAfterWrites, rig.Faults.Tear) = (writes, tear);
                action(rig);
                if (rig.Flash.HasPower)
                {
                    yield break;
                }

                yield return rig;
            }
        }
    }

    /// <summary>Whether the firmware took the change for done. The log's refusal shows only in its count.</summary>
    private static bool Try(Action<VestStore> change, VestStore store)
    {
        string before = StoreRig.Describe(store);
        Assert.True(Record.Exception(() => change(store)) is null or RefusedException { Refusal: Refusal.FlashFailed });
        return StoreRig.Describe(store) != before;
    }

    private static Action<VestStore> Push(string initials) =>
        store => initials.ToList().ForEach(initial => store.Tables.Install(TestTables.Named(initial)));

    private static void RollBack(VestStore store) => store.Tables.RollBack();

    private static Action<VestStore> Set(int seconds) =>
        store => store.Settings.Change(new VestSettings { CaptureSeconds = seconds, ReferralThreshold = 10 * seconds });

    private static Action<VestStore> Append(int first, int last) => store => StoreRig.Append(store, first, last);

    private static Action<VestStore> Confirm(int number) => store => store.Log.Confirm(number, number);
}
