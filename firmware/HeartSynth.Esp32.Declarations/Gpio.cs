namespace System.Device.Gpio
{
    public enum PinMode
    {
        InputPullUp = 2,
        Output = 3,
    }

    public readonly struct PinValue
    {
        public static extern implicit operator PinValue(bool value);

        public static extern explicit operator bool(PinValue value);
    }

    public sealed class GpioController
    {
        public extern GpioController();

        public extern GpioPin OpenPin(int pinNumber, PinMode mode);
    }

    public sealed class GpioPin
    {
        private extern GpioPin();

        public extern PinValue Read();

        public extern void Write(PinValue value);
    }
}
