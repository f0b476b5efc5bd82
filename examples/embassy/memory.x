/* The RP2040 and the 2 MiB of flash of a Pico. The last 16 KiB hold the settings. */
MEMORY
{
  BOOT2 : ORIGIN = 0x10000000, LENGTH = 0x100
  FLASH : ORIGIN = 0x10000100, LENGTH = 2048K - 16K - 0x100
  RAM : ORIGIN = 0x20000000, LENGTH = 256K
}
