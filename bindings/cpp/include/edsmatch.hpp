// edsmatch for C++11: a header-only wrapper of edsmatch.h, whose comments are the reference.
// SPDX-License-Identifier: MIT
//
// Failures throw edsmatch::Error. A callback returns void, or a bool that is false to stop; what
// it throws stops the call and is thrown again from it. Const members may run on many threads.
#ifndef EDSMATCH_HPP
#define EDSMATCH_HPP

#include "edsmatch/core.hpp"
#include "edsmatch/hits.hpp"
#include "edsmatch/index.hpp"
#include "edsmatch/options.hpp"
#include "edsmatch/text.hpp"

#endif
