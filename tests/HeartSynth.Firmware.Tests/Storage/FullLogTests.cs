using HeartSynth.Core.Link;
using HeartSynth.Firmware.Storage;

namespace HeartSynth.Firmware.Tests;

public class FullLogTests
{
    private readonly StoreRig _rig = new();

    [Theory]
    [InlineData(447, 0, false)]
    [InlineData(448, 0, true)]
    [InlineData(512, 0, true)]
    [InlineData(513, 1, true)]
    [InlineData(1100, 588, true)]
    public void The_log_warns_before_it_is_full_and_then_counts_what_it_drops(int results, int dropped, bool warns)
    {
        StoreRig.Append(_rig.Boot(), 1, results);
        VestStore store = _rig.Boot();

        Assert.Equal((results - dropped, dropped, warns), (store.Log.Waiting, store.Log.Dropped, store.NeedsService));
        Assert.Equal(Enumerable.Range(dropped + 1, results - dropped), StoreRig.WaitingTags(store));
    }

    [Fact]
    public void A_confirmation_frees_the_flash_and_the_numbers_go_on()
    {
        VestStore store = _rig.Boot();
        StoreRig.Append(store, 1, 600);
        store.Log.Confirm(600, 600);
        store = _rig.Boot();
        LogEntry next = StoreRig.Entry(0);
        store.KeepResult(next);

        Assert.Equal((601, 1, 0, false), (next.Number, store.Log.Waiting, store.Log.Dropped, store.NeedsService));
        Assert.Equal(2, _rig.Files.Keys.Count(name => name.StartsWith("log", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(2, 7)]
    [InlineData(4, 4)]
    [InlineData(int.MaxValue, 0)]
    public void Only_a_result_that_the_log_holds_can_be_confirmed(int number, int tag)
    {
        VestStore store = _rig.Boot();
        StoreRig.Append(store, 1, 3);

        Assert.Throws<RefusedException>(() => store.Log.Confirm(number, tag));
        Assert.Equal([1, 2, 3], StoreRig.WaitingTags(store));
    }
}
