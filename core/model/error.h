#pragma once

#include <stdexcept>

namespace daha {

/// A fault that the user can mend. what() is a whole sentence for them, in UTF-8.
class Error : public std::runtime_error
{
public:
    using std::runtime_error::runtime_error;
};

/// A wrong call or a parameter out of range, as opposed to a fault in a file or a plan.
class UsageError : public Error
{
public:
    using Error::Error;
};

/// Unwinds work that has no useful partial result when the user cancels it.
class Cancelled : public std::exception
{
};

} // namespace daha
