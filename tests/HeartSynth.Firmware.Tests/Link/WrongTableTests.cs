using HeartSynth.Core;
using HeartSynth.Device;

namespace HeartSynth.Firmware.Tests;

public sealed class WrongTableTests : IDisposable
{
    private static readonly Dictionary<string, byte[]> Wrong = new()
    {
        ["this has 0"] = [],
        ["this has 32769"] = new byte[Table.MaxBytes + 1],
        ["not a HeartSynth table"] = "RIFF....WAVEfmt and so on, for a while"u8.ToArray(),
        ["should have"] = TestTables.BuiltIn.Bytes[..^100],
        ["checksum"] = [.. TestTables.BuiltIn.Bytes[..100], (byte)~TestTables.BuiltIn.Bytes[100], .. TestTables.BuiltIn.Bytes[101..]],
        ["newer"] = TestTables.Edited(bytes => bytes[TestTables.FormatAt]++),
        ["schema"] = TestTables.Edited(bytes => bytes[TestTables.SchemaAt]++),
        ["known answer"] = TestTables.Edited(bytes => bytes[^8]++),
    };

    private readonly VestRig _rig = new();

    public static TheoryData<string> Causes => [.. Wrong.Keys];

    public void Dispose() => _rig.Dispose();

    [Theory]
    [MemberData(nameof(Causes))]
    public void The_vest_names_the_cause_and_writes_nothing(string cause)
    {
        _rig.Client.Push(TestTables.Named('a'));
        Dictionary<string, byte[]> flash = new(_rig.Files);

        VestException error = VestRig.Fails(VestFault.BadTable, () => _rig.Client.Push(Wrong[cause]));

        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.Equal(flash, _rig.Files);
        Assert.Equal(TestTables.Named('a'), _rig.Client.ReadTable());
    }

    [Fact]
    public void Tables_damaged_at_random_are_all_refused()
    {
        var random = new Random(3);
        for (int round = 0; round < 60; round++)
        {
            byte[] table = TestTables.Named('a');
            table[random.Next(round % 2 == 0 ? 64 : table.Length)] ^= (byte)random.Next(1, 256);

            VestRig.Fails(VestFault.BadTable, () => _rig.Client.Push(table));
        }

        Assert.Equal((true, ""), (_rig.Status.TableIsBuiltIn, _rig.Status.PreviousTableId));
    }

    [Fact]
    public void Pushing_a_table_twice_keeps_the_one_before_it()
    {
        VestRig.Fails(VestFault.NoPreviousTable, () => _rig.Client.RollBack());
        _rig.Client.Push(TestTables.Named('a'));
        _rig.Client.Push(TestTables.Named('b'));
        _rig.Client.Push(TestTables.Named('b'));

        _rig.Client.RollBack();

        _rig.Vest.Board.Play(VestRig.Brief);
        Assert.Equal(TestTables.IdOf(TestTables.Named('a')), _rig.Client.Screen().Entry.TableId);
    }
}
