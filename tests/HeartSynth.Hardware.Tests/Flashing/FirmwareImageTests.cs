using HeartSynth.Device.Flashing;
using HeartSynth.Signals;

namespace HeartSynth.Hardware.Tests.Flashing;

public sealed class FirmwareImageTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_whole_image_passes() => Assert.Null(Fault(Images.Vest));

    [Fact]
    public void One_assembly_is_not_the_image() =>
        Assert.StartsWith("lacks HeartSynth.Core and HeartSynth.Firmware", Fault(Images.Of("HeartSynth.Esp32")));

    [Fact]
    public void Another_program_is_refused() => Assert.StartsWith("lacks HeartSynth.Core", Fault(Images.Of("Blinky")));

    [Fact]
    public void The_exe_beside_the_image_is_refused() =>
        Assert.StartsWith("is not a nanoFramework image", Fault(File.ReadAllBytes(DeviceCode.DeviceBuilds.PathOf("HeartSynth.Esp32"))));

    [Fact]
    public void An_image_cut_anywhere_is_refused()
    {
        byte[] image = Images.Vest;
        int lastAssembly = image.Length / 4 * 3;

        Assert.All(
            [0, 3, 100, lastAssembly, lastAssembly + 50, lastAssembly + 200, image.Length - 1],
            length => Assert.NotNull(Fault(image[..length])));
    }

    [Fact]
    public void No_damage_to_a_header_gives_anything_but_a_pass_or_a_refusal()
    {
        byte[] image = Images.Vest;
        int refused = 0;
        for (int at = image.Length / 4; at < (image.Length / 4) + 124; at++)
        {
            image[at] ^= 0xFF;
            refused += Fault(image) is null ? 0 : 1;
            image[at] ^= 0xFF;
        }

        // The marker, the name, the string table and the length.
        Assert.Equal(6 + 2 + 4 + 4, refused);
    }

    private string Fault(byte[] image)
    {
        File.WriteAllBytes(_folder.PathOf("vest.bin"), image);
        try
        {
            FirmwareImage.Check(_folder.PathOf("vest.bin"));
            return null;
        }
        catch (InputException error)
        {
            return error.Cause;
        }
    }
}
