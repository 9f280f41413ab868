using System.Device.Gpio;
using System.Device.Spi;
using HeartSynth.Device.Virtual;
using Iot.Device.Ft232H;
using Iot.Device.FtCommon;

namespace HeartSynth.Hardware.Tests.Bench;

/// <summary>The binding's FT232H with the virtual ADC in place of FTDI's library. No test looks for a real one.</summary>
internal sealed class FakeFt232H(string serialNumber) : Ft232HDevice(FtFlag.HiSpeedMode, FtDeviceType.Ft232H, 1, 1, serialNumber, "fake")
{
    private readonly VirtualAdc _adc = new(new VirtualClock(), new VestFaults { PauseMicroseconds = 2000 });

    public bool IsBusy { get; init; }

    public int TransfersUntilUnplugged { get; set; } = int.MaxValue;

    /// <summary>After these, reads time out, which the binding does not report.</summary>
    public int TransfersUntilSilent { get; set; } = int.MaxValue;

    public List<SpiConnectionSettings> Opened { get; } = [];

    protected override GpioDriver TryCreateBestGpioDriver() => null;

    protected override SpiDevice CreateSimpleSpiDevice(SpiConnectionSettings settings, int[] pins)
    {
        if (IsBusy)
        {
            throw new IOException("Failed to open device fake, status: DeviceNotOpen");
        }

        Opened.Add(settings);
        _adc.SetClock(settings.ClockFrequency);
        return new Bus(this, settings);
    }

    private sealed class Bus(FakeFt232H chip, SpiConnectionSettings settings) : SpiDevice
    {
        public override SpiConnectionSettings ConnectionSettings => settings;

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            if (chip.TransfersUntilUnplugged-- <= 0)
            {
                throw new IOException("Can't write to the device");
            }

            if (chip.TransfersUntilSilent-- > 0)
            {
                var read = new byte[readBuffer.Length];
                chip._adc.Transfer(writeBuffer.ToArray(), read);
                read.CopyTo(readBuffer);
            }
        }
    }
}
