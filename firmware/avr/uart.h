#pragma once

#include <stdbool.h>

void uart_init(void);
bool uart_has_input(void);
