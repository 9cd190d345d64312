// A growing array of plain values whose memory counts against the limit.
#pragma once

#include <cstdlib>
#include <cstring>
#include <utility>

#include "control.hpp"

namespace qkostant {

template <class T>
class Buffer {
public:
    explicit Buffer(Control& control) : control_(&control) {}
    Buffer(Buffer&& other) noexcept : control_(other.control_) { swap(other); }
    Buffer& operator=(Buffer&& other) noexcept {
        swap(other);
        return *this;
    }
    ~Buffer() {
        if (!data_) return;
        std::free(data_);
        control_->release(footprint(capacity_));
    }

    Control& control() const { return *control_; }
    std::size_t size() const { return size_; }
    T* data() { return data_; }
    const T* data() const { return data_; }
    T* begin() { return data_; }
    T* end() { return data_ + size_; }
    T& operator[](std::size_t i) { return data_[i]; }
    const T& operator[](std::size_t i) const { return data_[i]; }

    // Returns `count` new, uninitialised values at the end. Earlier pointers become invalid.
    T* extend(std::size_t count) {
        if (size_ + count > capacity_) reserve(std::max(size_ + count, capacity_ + capacity_ / 2));
        size_ += count;
        return data_ + (size_ - count);
    }
    T* extend_with_zeros(std::size_t count) {
        T* values = extend(count);
        if (count) std::memset(static_cast<void*>(values), 0, count * sizeof(T));
        return values;
    }
    void push(const T& value) { *extend(1) = value; }
    void pop() { --size_; }
    void clear() { size_ = 0; }

    void reserve(std::size_t capacity) {
        if (capacity <= capacity_) return;
        capacity = std::max(capacity, 64 / sizeof(T));
        const std::size_t extra = footprint(capacity) - footprint(capacity_);
        control_->charge(extra);
        void* moved = std::realloc(data_, capacity * sizeof(T));
        if (!moved) {
            const std::size_t needed = control_->used();
            control_->release(extra);
            throw OutOfMemory{needed};
        }
        data_ = static_cast<T*>(moved);
        capacity_ = capacity;
    }

private:
    static std::size_t footprint(std::size_t capacity) {
        return capacity ? capacity * sizeof(T) + 16 : 0;  // malloc's header
    }
    void swap(Buffer& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
    }

    Control* control_;
    T* data_ = nullptr;
    std::size_t size_ = 0, capacity_ = 0;
};

}  // namespace qkostant
