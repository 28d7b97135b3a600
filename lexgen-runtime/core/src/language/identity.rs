//! Tells whether two token enums are the same, although `TypeId::of` refuses a type that borrows.

use core::any::TypeId;
use core::marker::PhantomData;

/// Whether two types are the same apart from their lifetimes.
pub(crate) fn is_same_type<T, U>() -> bool {
    type_id::<T>() == type_id::<U>()
}

#[expect(unsafe_code, reason = "there is no safe way to ignore lifetimes")]
fn type_id<T>() -> TypeId {
    trait Identified {
        fn id(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<T> Identified for PhantomData<T> {
        fn id(&self) -> TypeId
        where
            Self: 'static,
        {
            TypeId::of::<T>()
        }
    }

    // SAFETY: the two types differ only in a lifetime, so they have one layout and one table of methods. The
    // object is a `PhantomData`, which holds no borrow that could dangle, and `id` reads nothing from it.
    unsafe {
        core::mem::transmute::<&dyn Identified, &(dyn Identified + 'static)>(&PhantomData::<T>)
    }
    .id()
}
