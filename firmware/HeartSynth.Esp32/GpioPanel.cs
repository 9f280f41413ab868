using System.Device.Gpio;
using HeartSynth.Firmware.Boards;

namespace HeartSynth.Esp32
{
    internal sealed class GpioPanel : IPanel
    {
        private readonly GpioPin _button;
        private readonly GpioPin _buzzer;
        private readonly GpioPin[] _lights = new GpioPin[Pins.Lights.Length];
        private int _lit;

        public GpioPanel(GpioController gpio)
        {
            _button = gpio.OpenPin(Pins.Button, PinMode.InputPullUp);
            _buzzer = OpenLow(gpio, Pins.Buzzer);
            for (int bit = 0; bit < _lights.Length; bit++)
            {
                _lights[bit] = OpenLow(gpio, Pins.Lights[bit]);
            }
        }

        public bool IsButtonDown() => !(bool)_button.Read();

        public void Show(Lights lights)
        {
            // Writing a pin takes up to 0.3 ms, so only those that change are written.
            for (int bit = 0, changed = _lit ^ (int)lights; bit < _lights.Length && changed != 0; bit++, changed >>= 1)
            {
                if ((changed & 1) != 0)
                {
                    _lights[bit].Write((((int)lights >> bit) & 1) != 0);
                }
            }

            _lit = (int)lights;
        }

        public void Buzz(bool sounding) => _buzzer.Write(sounding);

        private static GpioPin OpenLow(GpioController gpio, int number)
        {
            GpioPin pin = gpio.OpenPin(number, PinMode.Output);
            pin.Write(false);
            return pin;
        }
    }
}
