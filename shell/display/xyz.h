#include "euler/base/xyz.h"
