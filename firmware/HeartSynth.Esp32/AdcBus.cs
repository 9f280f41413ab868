using System.Device.Gpio;
using System.Device.Spi;
using System.Threading;
using HeartSynth.Firmware.Boards;
using nanoFramework.Hardware.Esp32;

namespace HeartSynth.Esp32
{
    internal sealed class AdcBus : ISpiBus
    {
        private const int BusId = 1;

        private SpiDevice? _device;
        private int _frequencyHz;

        public AdcBus(GpioController gpio)
        {
            Configuration.SetPinFunction(Pins.AdcMosi, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(Pins.AdcMiso, DeviceFunction.SPI1_MISO);
            Configuration.SetPinFunction(Pins.AdcClock, DeviceFunction.SPI1_CLOCK);

            // 250 us or more resets the ADC. The controller keeps the pin open, and so high.
            GpioPin reset = gpio.OpenPin(Pins.AdcReset, PinMode.Output);
            reset.Write(false);
            Thread.Sleep(1);
            reset.Write(true);
        }

        public void SetClock(int frequencyHz)
        {
            if (_device != null && frequencyHz == _frequencyHz)
            {
                return;
            }

            // A bus keeps the clock of its first device until the last one is closed.
            _device?.Dispose();
            _device = null;
            _device = SpiDevice.Create(
                new SpiConnectionSettings(BusId, Pins.AdcChipSelect) { ClockFrequency = frequencyHz, Mode = SpiMode.Mode1 });
            _frequencyHz = frequencyHz;
        }

        public void Transfer(byte[] write, byte[] read) => _device!.TransferFullDuplex(write, read);
    }
}
