/* Includes the standard headers that Visual Studio brings in along with any other. */
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __cplusplus
#include <algorithm>
#include <functional>
#include <limits>
#include <string>
#endif
