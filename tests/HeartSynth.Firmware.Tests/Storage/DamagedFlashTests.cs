using HeartSynth.Core.Link;
using HeartSynth.Firmware.Boards;
using HeartSynth.Firmware.Storage;

namespace HeartSynth.Firmware.Tests;

public class DamagedFlashTests
{
    private readonly StoreRig _rig = new();

    public DamagedFlashTests()
    {
        VestStore store = _rig.Boot();
        store.Settings.Change(new VestSettings { MainsHz = 60 });
        store.Tables.Install(TestTables.Named('a'));
        store.Tables.Install(TestTables.Named('b'));
        StoreRig.Append(store, 1, 40);
        store.Log.Confirm(3, 3);
    }

    [Fact]
    public void Rot_in_one_copy_of_any_record_is_mended()
    {
        string whole = StoreRig.Describe(_rig.Boot());
        string[] copies = [.. _rig.Files.Keys.Where(name => name[^2] == '.')];

        Assert.Equal(14, copies.Length);
        Assert.All(copies, name =>
        {
            var rig = new StoreRig(_rig.Files);
            rig.Rot(name);
            Assert.Equal(whole, StoreRig.Describe(rig.Boot()));
            Assert.Equal(_rig.Files[name], rig.Files[name]);
        });
    }

    [Fact]
    public void Lost_settings_give_the_defaults_and_say_so_until_they_are_set()
    {
        _rig.Rot("settings.a", "settings.b");
        VestStore store = _rig.Boot();

        Assert.Equal((50, FlashDamage.Settings, true), (store.Settings.Current.MainsHz, store.Damage, store.NeedsService));
        store.Settings.Change(new VestSettings());
        Assert.Equal((FlashDamage.None, FlashDamage.None), (store.Damage, _rig.Boot().Damage));
    }

    [Theory]
    [InlineData('a', "table1.hst")]
    [InlineData('m', "table0.hst", "table1.hst")]
    [InlineData('m', "slots.a", "slots.b")]
    public void A_lost_table_falls_back_and_says_so_until_the_next_push(char initial, params string[] rotten)
    {
        _rig.Rot(rotten);
        VestStore store = _rig.Boot();

        Assert.Equal((initial, FlashDamage.Table), (store.Tables.Current.Name[0], store.Damage));
        Assert.Equal(Refusal.NoPreviousTable, Assert.Throws<RefusedException>(store.Tables.RollBack).Refusal);
        store.Tables.Install(TestTables.Named('c'));
        store = _rig.Boot();
        Assert.Equal(('c', initial, FlashDamage.None), (store.Tables.Current.Name[0], store.Tables.Previous.Name[0], store.Damage));
    }

    [Fact]
    public void A_rollback_to_a_table_that_has_rotted_since_power_up_is_refused()
    {
        VestStore store = _rig.Boot();
        _rig.Rot("table0.hst");

        Assert.Equal(Refusal.NoPreviousTable, Assert.Throws<RefusedException>(store.Tables.RollBack).Refusal);
        Assert.Equal('b', _rig.Boot().Tables.Current.Name[0]);
    }

    [Fact]
    public void A_lost_page_is_counted_and_the_others_are_kept()
    {
        _rig.Rot("log1.a", "log1.b");
        VestStore store = _rig.Boot();

        Assert.Equal((21, 16, FlashDamage.Log), (store.Log.Waiting, store.Log.Dropped, store.Damage));
        Assert.Equal([.. Enumerable.Range(4, 13), .. Enumerable.Range(33, 8)], StoreRig.WaitingTags(store));
        store.Log.Confirm(40, 40);
        Assert.False(_rig.Boot().NeedsService);
    }

    [Fact]
    public void The_loss_of_the_latest_page_is_still_told_after_it_is_written_over()
    {
        _rig.Rot("log2.a", "log2.b");
        StoreRig.Append(_rig.Boot(), 99, 99);

        Assert.Equal(FlashDamage.Log, _rig.Boot().Damage);
    }

    [Fact]
    public void A_lost_confirmation_offers_results_again()
    {
        _rig.Rot("confirmed.a", "confirmed.b");

        Assert.Equal(Enumerable.Range(1, 40), StoreRig.WaitingTags(_rig.Boot()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_flash_that_is_full_or_fails_silently_changes_nothing(bool silently)
    {
        string old = StoreRig.Describe(_rig.Boot());
        VestStore store = _rig.Boot(silently ? new WornFlash(_rig.Flash) : null);
        _rig.Faults.FlashFull = !silently;
        Action[] changes =
        [
            () => store.Settings.Change(new VestSettings()),
            () => store.Tables.Install(TestTables.Named('c')),
            store.Tables.RollBack,
            () => store.Log.Confirm(40, 40),
        ];

        Assert.All(changes, change => Assert.Equal(Refusal.FlashFailed, Assert.Throws<RefusedException>(change).Refusal));
        Assert.False(store.Log.TryAppend(StoreRig.Entry(41)));
        Assert.Equal((old, old), (StoreRig.Describe(store), StoreRig.Describe(_rig.Boot())));
    }

    private sealed class WornFlash(IFlash flash) : IFlash
    {
        public byte[] Read(string name) => flash.Read(name);

        public void Write(string name, byte[] bytes) => flash.Write(name, [.. bytes[..4], (byte)~bytes[4], .. bytes[5..]]);

        public void Delete(string name) => flash.Delete(name);
    }
}
