#pragma once

#include <QObject>

#include <map>
#include <memory>

namespace daha::test {

/// A maker for each Qt Test class, by name.
inline std::map<QString, std::unique_ptr<QObject> (*)()>& registry()
{
    static std::map<QString, std::unique_ptr<QObject> (*)()> classes;
    return classes;
}

template <typename Class>
std::unique_ptr<QObject> makeTest()
{
    return std::make_unique<Class>();
}

} // namespace daha::test

/// Ends each test file. CMake looks for it too, and adds the class to CTest.
#define DAHA_TEST(Class)                                                                                               \
    const bool registered##Class = daha::test::registry().emplace(#Class, daha::test::makeTest<Class>).second;
