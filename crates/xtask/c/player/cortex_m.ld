/* The memory of a micro:bit. QEMU's MPS2 boards have more, at the same addresses. */
MEMORY {
  FLASH : ORIGIN = 0, LENGTH = 256K
  RAM : ORIGIN = 0x20000000, LENGTH = 16K
}

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text .text.* .rodata .rodata.*) } > FLASH
  .ARM.exidx : { *(.ARM.exidx*) } > FLASH
  .data : { *(.data .data.*) } > RAM AT > FLASH
  .bss : { *(.bss .bss.* COMMON) } > RAM
}

data_start = ADDR(.data);
data_size = SIZEOF(.data);
data_image = LOADADDR(.data);
bss_start = ADDR(.bss);
bss_size = SIZEOF(.bss);
stack_top = ORIGIN(RAM) + LENGTH(RAM);
