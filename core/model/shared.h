#pragma once

#include <memory>
#include <vector>

namespace daha {

/// A value that its copies share until one of them is changed. The default value takes no storage.
template <typename Value>
class Shared
{
public:
    Shared() = default;
    explicit Shared(Value value) : m_value(std::make_shared<Value>(std::move(value))) {}

    const Value& operator*() const
    {
        static const Value usual{};
        return m_value ? *m_value : usual;
    }
    const Value* operator->() const { return &**this; }

    /// Makes the value its own. Do not keep the reference past the next copy, or the copy would change too.
    Value& edit()
    {
        if (m_value.use_count() != 1)
            m_value = std::make_shared<Value>(**this);
        return *m_value;
    }

    [[nodiscard]] bool sharesStorageWith(const Shared& other) const { return m_value == other.m_value; }
    bool operator==(const Shared& other) const { return sharesStorageWith(other) || **this == *other; }

private:
    std::shared_ptr<Value> m_value;
};

/// A shared vector. As with Qt's containers, any access to a list that is not const makes it its own, so threads may
/// only share one that is const.
template <typename Item>
class SharedList : public Shared<std::vector<Item>>
{
public:
    using value_type = Item;

    SharedList() = default;
    explicit SharedList(std::vector<Item> items) : Shared<std::vector<Item>>(std::move(items)) {}

    [[nodiscard]] std::size_t size() const { return (*this)->size(); }
    [[nodiscard]] bool empty() const { return (*this)->empty(); }

    const Item& operator[](std::size_t place) const { return (**this)[place]; }
    [[nodiscard]] auto begin() const { return (*this)->begin(); }
    [[nodiscard]] auto end() const { return (*this)->end(); }
    [[nodiscard]] const Item& front() const { return (*this)->front(); }
    [[nodiscard]] const Item& back() const { return (*this)->back(); }

    Item& operator[](std::size_t place) { return this->edit()[place]; }
    auto begin() { return this->edit().begin(); }
    auto end() { return this->edit().end(); }
    Item& front() { return this->edit().front(); }
    Item& back() { return this->edit().back(); }
    void push_back(Item item) { this->edit().push_back(std::move(item)); } // NOLINT(readability-identifier-naming)
};

} // namespace daha
